//! Layouts. None is read from a file: a set's actions take the controls below in order, until a test binds others.

use super::{State, controllers::load_layout, fill};
use crate::prelude::*;
use steam_vdf::{Action, ActionKind};

const MAX_ORIGINS: usize = 8;

const BUTTONS: &[&str] = &[
    "A",
    "B",
    "X",
    "Y",
    "LeftBumper",
    "RightBumper",
    "DPad_North",
    "DPad_South",
    "DPad_West",
    "DPad_East",
    "View",
    "Menu",
    "LeftStick_Click",
    "RightStick_Click",
];
const STICKS: &[&str] = &["LeftStick_Move", "RightStick_Move"];
const TRIGGERS: &[&str] = &["RightTrigger_Pull", "LeftTrigger_Pull"];
const MICE: &[&str] = &["RightStick_Move"];

/// The families of origins, the Xbox name of a control, and their own name where that differs.
const ALIASES: &[(&[&str], &str, &str)] = &[
    (&["PS4", "PS5"], "A", "X"),
    (&["PS4", "PS5"], "B", "Circle"),
    (&["PS4", "PS5"], "X", "Square"),
    (&["PS4", "PS5"], "Y", "Triangle"),
    (&["PS4"], "Menu", "Options"),
    (&["PS4"], "View", "Share"),
    (&["PS5"], "Menu", "Option"),
    (&["PS5"], "View", "Create"),
    (&["XBox360", "SteamController"], "Menu", "Start"),
    (&["XBox360", "SteamController"], "View", "Back"),
    (&["SteamController"], "RightStick_Move", "RightPad_Swipe"),
    (&["Switch"], "Menu", "Plus"),
    (&["Switch"], "View", "Minus"),
    (&["SteamDeck"], "LeftBumper", "L1"),
    (&["SteamDeck"], "RightBumper", "R1"),
    (&["SteamDeck"], "LeftTrigger_Pull", "L2_SoftPull"),
    (&["SteamDeck"], "RightTrigger_Pull", "R2_SoftPull"),
    (&["SteamDeck"], "LeftStick_Click", "L3"),
    (&["SteamDeck"], "RightStick_Click", "R3"),
];

pub fn name_of(origin: EInputActionOrigin) -> Option<&'static str> {
    let (_, name) = EInputActionOrigin::NAMES
        .iter()
        .find(|(known, _)| *known == origin)?;
    Some(*name).filter(|name| name.contains('_') && !name.contains("Reserved"))
}

fn named(name: &str) -> Option<EInputActionOrigin> {
    EInputActionOrigin::NAMES
        .iter()
        .find(|(_, known)| *known == name)
        .map(|(origin, _)| *origin)
}

/// The control that a kind of controller has in the place of an Xbox one.
fn on(kind: ESteamInputType, control: &str) -> Option<EInputActionOrigin> {
    use ESteamInputType as Type;
    let family = match kind {
        Type::SteamController => "SteamController",
        Type::SteamDeckController => "SteamDeck",
        Type::XBoxOneController => "XBoxOne",
        Type::PS3Controller | Type::PS4Controller => "PS4",
        Type::PS5Controller => "PS5",
        Type::SwitchProController | Type::SwitchJoyConPair | Type::SwitchJoyConSingle => "Switch",
        _ => "XBox360",
    };
    let alias = ALIASES
        .iter()
        .find(|(families, xbox, _)| families.contains(&family) && *xbox == control);
    named(&format!(
        "{family}_{}",
        alias.map_or(control, |(.., own)| own)
    ))
}

fn bound(
    state: &State,
    id: u64,
    set: u64,
    action: Option<&Action>,
) -> Option<Vec<EInputActionOrigin>> {
    let (controller, action) = (state.find(id)?, action?);
    let mut peers = state
        .set(set)?
        .actions
        .iter()
        .filter(|peer| peer.kind == action.kind);
    let place = peers.position(|peer| peer.name == action.name)?;
    let controls = match action.kind {
        ActionKind::Button => BUTTONS,
        ActionKind::Stick => STICKS,
        ActionKind::Trigger => TRIGGERS,
        ActionKind::Mouse => MICE,
    };
    controller
        .bindings
        .get(&action.name)
        .cloned()
        .or_else(|| Some(vec![on(controller.kind, controls.get(place)?)?]))
}

/// The player binds an action to parts of a controller. `origins` are Valve's names, such as `'PS5_Triangle'`.
#[control(Input, local)]
fn bind_action(
    client: &mut Client,
    id: String,
    action: String,
    origins: Vec<String>,
) -> Result<()> {
    use ActionKind::{Button, Mouse, Stick, Trigger};
    client
        .features
        .input
        .kind_of(&action, "action", &[Button, Trigger, Stick, Mouse])?;
    let read = |name: &String| {
        named(name).ok_or_else(|| {
            Error::invalid(format!(
                "'{name}' is not one of Valve's origins, such as 'PS5_Triangle'."
            ))
        })
    };
    let controller = client.features.input.controller(&id)?;
    controller
        .bindings
        .insert(action, origins.iter().map(read).collect::<Result<_>>()?);
    let id = controller.id;
    load_layout(client, id);
    Ok(())
}

impl Input {
    pub unsafe fn get_digital_action_origins(
        client: &mut Client,
        id: u64,
        set: u64,
        action: u64,
        out: *mut EInputActionOrigin,
    ) -> Result<i32> {
        let state = &client.features.input;
        // SAFETY: the header asks for this many places.
        Ok(unsafe {
            fill(
                out,
                MAX_ORIGINS as i64,
                bound(state, id, set, state.digital(action)).unwrap_or_default(),
            )
        })
    }

    pub unsafe fn get_analog_action_origins(
        client: &mut Client,
        id: u64,
        set: u64,
        action: u64,
        out: *mut EInputActionOrigin,
    ) -> Result<i32> {
        let state = &client.features.input;
        // SAFETY: the header asks for this many places.
        Ok(unsafe {
            fill(
                out,
                MAX_ORIGINS as i64,
                bound(state, id, set, state.analog(action)).unwrap_or_default(),
            )
        })
    }

    /// Not Steam's wording: the control's part of Valve's name.
    pub fn get_string_for_action_origin(
        _: &mut Client,
        origin: EInputActionOrigin,
    ) -> Result<Option<String>> {
        Ok(name_of(origin)
            .and_then(|name| name.split_once('_'))
            .map(|(_, control)| control.replace('_', " ")))
    }

    pub fn get_action_origin_from_xbox_origin(
        client: &mut Client,
        id: u64,
        origin: EXboxOrigin,
    ) -> Result<EInputActionOrigin> {
        let control = EXboxOrigin::NAMES
            .iter()
            .find(|(known, _)| *known == origin);
        let found = client.features.input.find(id).zip(control);
        Ok(found
            .and_then(|(controller, (_, control))| on(controller.kind, control))
            .unwrap_or_default())
    }

    pub fn translate_action_origin(
        _: &mut Client,
        to: ESteamInputType,
        origin: EInputActionOrigin,
    ) -> Result<EInputActionOrigin> {
        let translated = name_of(origin)
            .and_then(|name| name.split_once('_'))
            .and_then(|(family, control)| {
                let alias = ALIASES
                    .iter()
                    .find(|(families, _, own)| families.contains(&family) && *own == control);
                if to == ESteamInputType::Unknown {
                    Some(origin)
                } else {
                    on(to, alias.map_or(control, |(_, xbox, _)| xbox))
                }
            });
        Ok(translated.unwrap_or_default())
    }
}
