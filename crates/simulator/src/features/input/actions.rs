//! The manifest's actions, sets and layers. A handle is a place in the manifest, above a base for its kind.

use super::{
    State,
    controllers::{Controller, Vector},
    fill,
};
use crate::{features::utils, prelude::*};
use indexmap::IndexMap;
use std::collections::HashSet;
use steam_vdf::{Action, ActionKind, ActionSet};

const SETS: u64 = 1 << 61;
const DIGITAL: u64 = 2 << 61;
const ANALOG: u64 = 3 << 61;
const MAX_LAYERS: usize = 16;

fn place(handle: u64, base: u64) -> Option<usize> {
    handle.checked_sub(base)?.try_into().ok()
}

impl State {
    fn handle(&self, base: u64, place: Option<usize>) -> u64 {
        place
            .filter(|_| self.has_layout)
            .map_or(0, |place| base + place as u64)
    }

    fn set_handle(&self, name: &str) -> u64 {
        self.handle(
            SETS,
            self.manifest.sets.iter().position(|set| set.name == name),
        )
    }

    pub fn set(&self, handle: u64) -> Option<&ActionSet> {
        self.manifest.sets.get(place(handle, SETS)?)
    }

    pub fn digital(&self, handle: u64) -> Option<&Action> {
        self.manifest.digital().nth(place(handle, DIGITAL)?)
    }

    pub fn analog(&self, handle: u64) -> Option<&Action> {
        self.manifest.analog().nth(place(handle, ANALOG)?)
    }

    fn current_set(&self, controller: &Controller) -> Option<&ActionSet> {
        let sets = &self.manifest.sets;
        sets.iter()
            .find(|set| Some(&set.name) == controller.set.as_ref())
            .or(sets.first())
    }

    /// A layer counts only on top of its parent. One without a parent counts on any set.
    fn is_active(&self, controller: &Controller, action: &Action) -> bool {
        let Some(current) = self.current_set(controller) else {
            return false;
        };
        let layers = self
            .manifest
            .sets
            .iter()
            .filter(|set| set.is_layer)
            .filter(|layer| layer.parent.as_ref().is_none_or(|it| *it == current.name));
        let sets = layers
            .filter(|layer| controller.layers.contains(&layer.name))
            .chain([current]);
        sets.flat_map(|set| &set.actions)
            .any(|own| own.name == action.name)
    }

    /// In the given language or else in English. A token that neither has shows as it is.
    fn title(&self, action: &Action, language: &str) -> String {
        let translate = |language: &str| {
            let token = action.title.strip_prefix('#')?;
            let (_, tokens) = self
                .manifest
                .localization
                .iter()
                .find(|(known, _)| known == language)?;
            tokens
                .iter()
                .find(|(known, _)| known.eq_ignore_ascii_case(token))
                .map(|(_, text)| text)
        };
        translate(language)
            .or_else(|| translate("english"))
            .unwrap_or(&action.title)
            .clone()
    }

    /// For a control: the kind of an action, which must be one of `kinds`.
    pub fn kind_of(&self, name: &str, what: &str, kinds: &[ActionKind]) -> Result<ActionKind> {
        let manifest = self.games_manifest();
        if manifest.sets.is_empty() {
            let cure = "Give its path to input.init({ manifest }), or to simulate({ app: { actionManifest } }).";
            return Err(Error::not_found(format!(
                "there is no action manifest to find '{name}' in. {cure}"
            )));
        }
        let mut actions = manifest.sets.iter().flat_map(|set| &set.actions);
        let found = actions
            .find(|action| action.name == name && kinds.contains(&action.kind))
            .map(|action| action.kind);
        found
            .ok_or_else(|| Error::not_found(format!("the action manifest has no {what} '{name}'.")))
    }
}

/// Holds down the button of a digital action. The game sees it at its next poll, if the action's set or layer is active.
///
/// @example
/// ```js
/// const pad = sim.connectController({ type: 'ps5' })
/// sim.pressAction(pad, 'jump')
/// ```
#[control(Input, local)]
fn press_action(client: &mut Client, id: String, action: String) -> Result<()> {
    held_buttons(client, &id, &action)?.insert(action);
    Ok(())
}

/// Lets go of the button of a digital action.
#[control(Input, local)]
fn release_action(client: &mut Client, id: String, action: String) -> Result<()> {
    held_buttons(client, &id, &action)?.remove(&action);
    Ok(())
}

/// What is held down on a controller. Fails unless `action` is a digital one.
fn held_buttons<'a>(
    client: &'a mut Client,
    id: &str,
    action: &str,
) -> Result<&'a mut HashSet<String>> {
    let input = &mut client.features.input;
    input.kind_of(action, "digital action", &[ActionKind::Button])?;
    Ok(&mut input.controller(id)?.hands.down)
}

#[derive(Deserialize, JsonSchema)]
#[schemars(extend("tsType" = "{ x?: number; y?: number }"))]
struct Position(Vector);

/// Holds a stick or a trigger at a position, or moves a mouse action by that distance.
#[control(Input, local)]
fn move_action(client: &mut Client, id: String, action: String, position: Position) -> Result<()> {
    use ActionKind::{Mouse, Stick, Trigger};
    let Position(position) = position;
    let kind = client
        .features
        .input
        .kind_of(&action, "analog action", &[Stick, Trigger, Mouse])?;
    let hands = &mut client.features.input.controller(&id)?.hands;
    match kind {
        Mouse => hands.roll(action, position),
        Trigger if !(0.0..=1.0).contains(&position.x) || position.y != 0.0 => {
            return Err(Error::invalid("a trigger has only an x, from 0 to 1."));
        }
        Stick if position.x.abs().max(position.y.abs()) > 1.0 => {
            return Err(Error::invalid("a stick's x and y are from -1 to 1."));
        }
        _ => drop(hands.axes.insert(action, position)),
    }
    Ok(())
}

/// An action set or a layer of the manifest, with the names of its actions by kind.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(title = "SimulatedActionSet")]
struct SetSummary {
    name: String,
    is_layer: bool,
    /// For a layer, the set that it lies on, if the manifest names one.
    parent: Option<String>,
    buttons: Vec<String>,
    triggers: Vec<String>,
    sticks: Vec<String>,
    mice: Vec<String>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct ManifestSummary {
    sets: Vec<SetSummary>,
    controller_types: Vec<String>,
    /// The texts, by language and then by token.
    localization: IndexMap<String, IndexMap<String, String>>,
}

fn summarize(set: &ActionSet) -> SetSummary {
    let names = |kind| {
        let actions = set.actions.iter().filter(|action| action.kind == kind);
        actions.map(|action| action.name.clone()).collect()
    };
    SetSummary {
        name: set.name.clone(),
        is_layer: set.is_layer,
        parent: set.parent.clone(),
        buttons: names(ActionKind::Button),
        triggers: names(ActionKind::Trigger),
        sticks: names(ActionKind::Stick),
        mice: names(ActionKind::Mouse),
    }
}

/// Returns the action manifest as the simulator has read it.
#[control(Input, local)]
fn get_action_manifest(client: &mut Client) -> Result<ManifestSummary> {
    let manifest = client.features.input.games_manifest();
    let languages = manifest.localization.iter().cloned();
    Ok(ManifestSummary {
        sets: manifest.sets.iter().map(summarize).collect(),
        controller_types: manifest.controller_types.clone(),
        localization: languages
            .map(|(language, texts)| (language, IndexMap::from_iter(texts)))
            .collect(),
    })
}

/// The name of the set, or with `is_layer` of the layer, that a handle stands for.
fn name_of(client: &Client, handle: u64, is_layer: bool) -> Option<String> {
    client
        .features
        .input
        .set(handle)
        .filter(|set| set.is_layer == is_layer)
        .map(|set| set.name.clone())
}

impl Input {
    pub fn get_action_set_handle(client: &mut Client, name: &str) -> Result<u64> {
        Ok(client.features.input.set_handle(name))
    }

    pub fn get_digital_action_handle(client: &mut Client, name: &str) -> Result<u64> {
        let state = &client.features.input;
        Ok(state.handle(
            DIGITAL,
            state
                .manifest
                .digital()
                .position(|action| action.name == name),
        ))
    }

    pub fn get_analog_action_handle(client: &mut Client, name: &str) -> Result<u64> {
        let state = &client.features.input;
        Ok(state.handle(
            ANALOG,
            state
                .manifest
                .analog()
                .position(|action| action.name == name),
        ))
    }

    pub fn get_digital_action_data(
        client: &mut Client,
        id: u64,
        action: u64,
    ) -> Result<InputDigitalActionData_t> {
        let state = &client.features.input;
        let found = state
            .find(id)
            .zip(state.digital(action))
            .filter(|(controller, action)| state.is_active(controller, action));
        let is_down =
            found.is_some_and(|(controller, action)| controller.seen.down.contains(&action.name));
        Ok(InputDigitalActionData_t {
            bState: is_down.into(),
            bActive: found.is_some().into(),
        })
    }

    pub fn get_analog_action_data(
        client: &mut Client,
        id: u64,
        action: u64,
    ) -> Result<InputAnalogActionData_t> {
        let state = &mut client.features.input;
        let Some((controller, action)) = state.find(id).zip(state.analog(action)) else {
            return Ok(Default::default());
        };
        let (is_active, name, kind) = (
            state.is_active(controller, action),
            action.name.clone(),
            action.kind,
        );
        let seen = state
            .listed(id)
            .next()
            .map(|controller| &mut controller.seen);
        let position =
            seen.and_then(|seen| seen.mouse.remove(&name).or(seen.axes.get(&name).copied()));
        let Vector { x, y, .. } = position.filter(|_| is_active).unwrap_or_default();
        let mode = match kind {
            ActionKind::Mouse => EInputSourceMode::AbsoluteMouse,
            ActionKind::Trigger => EInputSourceMode::Trigger,
            _ => EInputSourceMode::JoystickMove,
        };
        Ok(InputAnalogActionData_t {
            eMode: mode,
            x,
            y,
            bActive: is_active.into(),
        })
    }

    pub fn stop_analog_action_momentum(client: &mut Client, id: u64, action: u64) -> Result<()> {
        let Some(name) = client
            .features
            .input
            .analog(action)
            .map(|action| action.name.clone())
        else {
            return Ok(());
        };
        for controller in client.features.input.listed(id) {
            controller.hands.mouse.remove(&name);
            controller.seen.mouse.remove(&name);
        }
        Ok(())
    }

    pub fn get_string_for_digital_action_name(
        client: &mut Client,
        action: u64,
    ) -> Result<Option<String>> {
        let state = &client.features.input;
        Ok(state
            .digital(action)
            .map(|action| state.title(action, utils::ui_language(client))))
    }

    pub fn get_string_for_analog_action_name(
        client: &mut Client,
        action: u64,
    ) -> Result<Option<String>> {
        let state = &client.features.input;
        Ok(state
            .analog(action)
            .map(|action| state.title(action, utils::ui_language(client))))
    }

    pub fn activate_action_set(client: &mut Client, id: u64, set: u64) -> Result<()> {
        let Some(name) = name_of(client, set, false) else {
            return Ok(());
        };
        let first = client
            .features
            .input
            .manifest
            .sets
            .first()
            .map(|set| set.name.clone());
        for controller in client.features.input.listed(id) {
            if controller
                .set
                .replace(name.clone())
                .or(first.clone())
                .as_ref()
                != Some(&name)
            {
                controller.layers.clear();
            }
        }
        Ok(())
    }

    pub fn get_current_action_set(client: &mut Client, id: u64) -> Result<u64> {
        let state = &client.features.input;
        Ok(state
            .find(id)
            .and_then(|controller| state.current_set(controller))
            .map_or(0, |set| state.set_handle(&set.name)))
    }

    pub fn activate_action_set_layer(client: &mut Client, id: u64, layer: u64) -> Result<()> {
        let Some(name) = name_of(client, layer, true) else {
            return Ok(());
        };
        for controller in client.features.input.listed(id) {
            if !controller.layers.contains(&name) && controller.layers.len() < MAX_LAYERS {
                controller.layers.push(name.clone());
            }
        }
        Ok(())
    }

    pub fn deactivate_action_set_layer(client: &mut Client, id: u64, layer: u64) -> Result<()> {
        let name = name_of(client, layer, true);
        client
            .features
            .input
            .listed(id)
            .for_each(|controller| controller.layers.retain(|own| Some(own) != name.as_ref()));
        Ok(())
    }

    pub fn deactivate_all_action_set_layers(client: &mut Client, id: u64) -> Result<()> {
        client
            .features
            .input
            .listed(id)
            .for_each(|controller| controller.layers.clear());
        Ok(())
    }

    pub unsafe fn get_active_action_set_layers(
        client: &mut Client,
        id: u64,
        out: *mut u64,
    ) -> Result<i32> {
        let state = &client.features.input;
        let layers = state
            .find(id)
            .into_iter()
            .flat_map(|controller| &controller.layers);
        // SAFETY: the header asks for this many places.
        Ok(unsafe {
            fill(
                out,
                MAX_LAYERS as i64,
                layers.map(|layer| state.set_handle(layer)),
            )
        })
    }
}
