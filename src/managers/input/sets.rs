//! Action sets and layers. What the game chose is kept, for a controller that comes or loads its layout later.

use super::{
    actions::{Actions, Kind, Name},
    filled,
    state::{State, started},
};
use crate::runtime::*;
use std::collections::HashMap;
use steam_abi::EResult;

const ALL_CONTROLLERS: u64 = u64::MAX;
const MAX_LAYERS: usize = 16;

#[derive(Clone, Copy)]
enum Change<'a> {
    Set(&'a Name),
    AddLayer(&'a Name),
    RemoveLayer(&'a Name),
    ClearLayers,
}

impl Change<'_> {
    /// False if Steam does not know the name yet.
    fn send(self, steam: &Steam, actions: &mut Actions, id: u64) -> Result<bool> {
        let sent = match self {
            Self::Set(name) => actions
                .handle(steam, Kind::Set, name)?
                .map(|set| steam.input.activate_action_set(id, set)),
            Self::AddLayer(name) => actions
                .handle(steam, Kind::Layer, name)?
                .map(|layer| steam.input.activate_action_set_layer(id, layer)),
            Self::RemoveLayer(name) => actions
                .handle(steam, Kind::Layer, name)?
                .map(|layer| steam.input.deactivate_action_set_layer(id, layer)),
            Self::ClearLayers => {
                steam.input.deactivate_all_action_set_layers(id);
                Some(())
            }
        };
        Ok(sent.is_some())
    }
}

#[derive(Clone, Default)]
struct Selection {
    set: Option<Name>,
    layers: Vec<Name>,
    /// Steam has yet to be told.
    is_pending: bool,
}

impl Selection {
    fn apply(&mut self, change: Change) {
        match change {
            Change::Set(name) if self.set.as_ref() != Some(name) => {
                (self.set, self.layers) = (Some(name.clone()), Vec::new())
            }
            Change::AddLayer(name) if !self.layers.contains(name) => self.layers.push(name.clone()),
            Change::RemoveLayer(name) => self.layers.retain(|layer| layer != name),
            Change::ClearLayers => self.layers.clear(),
            Change::Set(_) | Change::AddLayer(_) => {}
        }
    }

    fn send(&self, steam: &Steam, actions: &mut Actions, id: u64) -> Result<bool> {
        for change in self
            .set
            .iter()
            .map(Change::Set)
            .chain(self.layers.iter().map(Change::AddLayer))
        {
            if !change.send(steam, actions, id)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

#[derive(Default)]
pub struct Selections {
    for_newcomers: Selection,
    by_controller: HashMap<u64, Selection>,
    /// A name that turned out wrong after its call had returned. The next poll throws it.
    pub failure: Option<Error>,
}

impl Selections {
    pub fn welcome(&mut self, id: u64) {
        self.by_controller
            .entry(id)
            .or_insert_with(|| self.for_newcomers.clone())
            .is_pending = true;
    }

    pub fn catch_up(&mut self, steam: &Steam, actions: &mut Actions) {
        for (&id, selection) in self
            .by_controller
            .iter_mut()
            .filter(|(_, selection)| selection.is_pending)
        {
            match selection.send(steam, actions, id) {
                Ok(is_sent) => selection.is_pending = !is_sent,
                Err(error) => (selection.is_pending, self.failure) = (false, Some(error)),
            }
        }
    }
}

fn change(steam: &Steam, id: Option<Id>, change: Change) -> Result<()> {
    let mut state = started(steam)?;
    if id.is_some_and(|id| !state.has(id)) {
        state.run_frame(steam);
    }
    let State {
        actions,
        selections:
            Selections {
                for_newcomers,
                by_controller,
                ..
            },
        ..
    } = &mut *state;
    let own = by_controller
        .iter_mut()
        .filter(|(known, _)| id.is_none_or(|id| id.0 == **known));
    let chosen: Vec<_> = own
        .map(|(_, selection)| selection)
        .chain(id.is_none().then_some(for_newcomers))
        .collect();
    if let Change::AddLayer(name) = change
        && chosen.iter().any(|selection| {
            selection.layers.len() >= MAX_LAYERS && !selection.layers.contains(name)
        })
    {
        return Err(Error::like(
            EResult::LimitExceeded,
            format!("{MAX_LAYERS} layers are active. Deactivate one first."),
        ));
    }
    let is_sent = change.send(steam, actions, id.map_or(ALL_CONTROLLERS, |id| id.0))?;
    for selection in chosen {
        selection.apply(change);
        selection.is_pending |= !is_sent;
    }
    Ok(())
}

/// The handles of a controller's layers, the topmost last.
pub fn active_layers(steam: &Steam, id: Id) -> impl Iterator<Item = u64> {
    // SAFETY: the array has STEAM_INPUT_MAX_ACTIVE_LAYERS places.
    filled::<_, MAX_LAYERS>(move |layers| unsafe {
        steam.input.get_active_action_set_layers(id.0, layers)
    })
}

#[manager("input")]
impl Sets {
    /// Switches a controller to an action set: the actions for one situation, such as walking or a menu.
    /// Switching to another set deactivates the controller's layers. Without an id, it applies to all
    /// controllers, including those that connect later.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    /// @throws `NotFound` if the action manifest has no such name.
    pub fn activate_set(steam: &Steam, name: Name, id: Option<Id>) -> Result<()> {
        change(steam, id, Change::Set(&name))
    }

    /// Activates an action layer, which changes some bindings of the current action set. Without an id, it
    /// applies to all controllers.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    /// @throws `NotFound` if the action manifest has no such name.
    /// @throws `LimitExceeded` if 16 layers are already active.
    pub fn activate_layer(steam: &Steam, name: Name, id: Option<Id>) -> Result<()> {
        change(steam, id, Change::AddLayer(&name))
    }

    /// Deactivates an action layer. Without an id, it applies to all controllers.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    /// @throws `NotFound` if the action manifest has no such name.
    pub fn deactivate_layer(steam: &Steam, name: Name, id: Option<Id>) -> Result<()> {
        change(steam, id, Change::RemoveLayer(&name))
    }

    /// Deactivates all action layers. Without an id, it applies to all controllers.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    pub fn deactivate_all_layers(steam: &Steam, id: Option<Id>) -> Result<()> {
        change(steam, id, Change::ClearLayers)
    }

    /// Returns a controller's current action set. It is `null` if there is none, or if neither `manifest` nor
    /// the game has named that set.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    pub fn get_active_set(steam: &Steam, id: Id) -> Result<Option<String>> {
        Ok(started(steam)?.actions.name_of(
            steam,
            Kind::Set,
            steam.input.get_current_action_set(id.0),
        ))
    }

    /// Returns a controller's active action layers, the topmost last. It includes only those that `manifest`
    /// or the game has named.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    pub fn get_active_layers(steam: &Steam, id: Id) -> Result<Vec<String>> {
        let mut state = started(steam)?;
        Ok(active_layers(steam, id)
            .filter_map(|layer| state.actions.name_of(steam, Kind::Layer, layer))
            .collect())
    }
}
