//! What Steam Input's methods share: the controllers and the polled actions, as of the last frame.

use super::{
    actions::{Actions, Kind, Name},
    controllers::ControllerType,
    filled,
    handover::Handover,
    lock::{Locked, lock},
    sets::Selections,
};
use crate::runtime::*;
use std::{
    collections::HashMap,
    time::{Duration, Instant},
};
use steam_abi::*;

/// A game that has not polled for this long is taken to have stopped.
const POLL_PAUSE: Duration = Duration::from_millis(100);

pub struct Pad {
    pub id: u64,
    pub kind: ControllerType,
    /// For each polled digital action, whether it was down at the last poll.
    pub was_down: Vec<bool>,
}

pub struct Polled {
    pub kind: Kind,
    pub name: Name,
    /// 0 until Steam knows it.
    pub handle: u64,
    pub is_reported: bool,
}

#[derive(Default)]
pub struct State {
    pub is_started: bool,
    /// The game has turned Steam Input off, but Steam was busy with the manifest and has not been told.
    pub owes_shutdown: bool,
    pub handover: Handover,
    pub actions: Actions,
    /// The digital actions, then the analog ones.
    pub polled: Vec<Polled>,
    /// `init` found no actions to poll, and the game did not say that it wants none.
    pub lacks_names: bool,
    pub pads: Vec<Pad>,
    /// Changes whenever `polled` or `pads` does, so that JavaScript asks for the names again.
    pub edition: u32,
    pub selections: Selections,
    /// The controllers that rumble, and until when.
    pub rumbles: HashMap<u64, Option<Instant>>,
    pub last_poll: Option<Instant>,
}

pub fn started(steam: &Steam) -> Result<Locked> {
    Some(lock(steam))
        .filter(|state| state.is_started)
        .ok_or_else(|| {
            Error::like(
                EResult::InvalidState,
                "Steam Input is off. Call input.init first.",
            )
        })
}

impl State {
    pub fn run_frame(&mut self, steam: &Steam) {
        steam.input.run_frame(true);
        // SAFETY: the array has STEAM_INPUT_MAX_COUNT places.
        let ids = filled::<_, 16>(|ids| unsafe { steam.input.get_connected_controllers(ids) });
        if !ids.clone().eq(self.pads.iter().map(|pad| pad.id)) {
            self.replace_pads(steam, ids);
        }
        if self.handover.take_acceptance() {
            self.adopt_manifest();
        }
        for pad in self
            .pads
            .iter_mut()
            .filter(|pad| pad.kind == ControllerType::Unknown)
        {
            pad.kind = steam.input.get_input_type_for_handle(pad.id).into();
            self.edition = self
                .edition
                .wrapping_add((pad.kind != ControllerType::Unknown).into());
        }
        self.selections.catch_up(steam, &mut self.actions);
    }

    /// While the game polls, a frame in between could swallow the movement of a mouse action.
    pub fn run_frame_unless_polled(&mut self, steam: &Steam) {
        if self
            .last_poll
            .is_none_or(|last| last.elapsed() > POLL_PAUSE)
        {
            self.run_frame(steam);
        }
    }

    /// Any handle so far came from the manifest that Steam had before.
    fn adopt_manifest(&mut self) {
        self.actions.forget_handles();
        for action in &mut self.polled {
            action.handle = 0;
        }
        for pad in &self.pads {
            self.selections.welcome(pad.id);
        }
    }

    fn replace_pads(&mut self, steam: &Steam, ids: impl Iterator<Item = u64>) {
        let mut earlier = std::mem::take(&mut self.pads);
        for id in ids {
            self.pads.push(
                earlier
                    .extract_if(.., |pad| pad.id == id)
                    .next()
                    .unwrap_or_else(|| {
                        self.selections.welcome(id);
                        self.handover.ask_unless_accepted(steam);
                        Pad {
                            id,
                            kind: ControllerType::Unknown,
                            was_down: Vec::new(),
                        }
                    }),
            );
        }
        self.edition = self.edition.wrapping_add(1);
    }

    pub fn has(&self, id: Id) -> bool {
        self.pads.iter().any(|pad| pad.id == id.0)
    }

    /// Looks up the polled actions that have no handle yet. One that Steam lacks is an error, once.
    pub fn resolve(&mut self, steam: &Steam) -> Result<()> {
        let were_loaded = self.actions.are_loaded;
        let mut missing: Option<Error> = None;
        for action in self.polled.iter_mut().filter(|action| action.handle == 0) {
            match self.actions.handle(steam, action.kind, &action.name) {
                Ok(handle) => action.handle = handle.unwrap_or(0),
                Err(error) if were_loaded && !std::mem::replace(&mut action.is_reported, true) => {
                    missing = Some(match missing {
                        Some(first) => first.hint(&format!("It also lacks {}.", action.name)),
                        None => error,
                    });
                }
                Err(_) => {}
            }
        }
        if self.actions.are_loaded != were_loaded {
            // Only now does a 0 count, so the names before the first that Steam knew are asked for again.
            return self.resolve(steam);
        }
        missing
            .or_else(|| self.selections.failure.take())
            .map_or(Ok(()), Err)
    }
}
