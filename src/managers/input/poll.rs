//! Starts Steam Input, and reads all of it once a frame.

use super::{
    actions::{Actions, Kind, Name},
    controllers::ControllerType,
    feedback,
    handover::ManifestStatus,
    lock::{lock, lock_during},
    state::{Polled, State, started},
};
use crate::runtime::*;
use std::{path::Path, time::Instant};
use steam_abi::*;
use steam_vdf::Manifest;

#[derive(FromJs)]
pub struct InputInitOptions {
    /// The path of the game's action manifest: the file that lists its actions. Default: the one that is set
    /// in Steamworks.
    manifest: Option<Text<1>>,
    /// The buttons that `poll` reads. Default: all in `manifest`.
    digital: Option<Vec<Name>>,
    /// The sticks, triggers and mouse actions that `poll` reads. Default: all in `manifest`.
    analog: Option<Vec<Name>>,
}

/// The state of a button action. All fields are false while the action is not in the current action set.
#[derive(ToJs)]
pub struct DigitalActionState {
    /// True while the button is held down.
    down: bool,
    /// True if the button was pressed since the previous `poll()`.
    pressed: bool,
    /// True if the button was released since the previous `poll()`.
    released: bool,
}

/// The state of an analog action. A stick goes from -1 to 1 with y up, a trigger from 0 to 1 in x, and a
/// mouse action gives its movement. Both are 0 while the action is not in the current action set.
#[derive(ToJs)]
pub struct AnalogActionState {
    x: f32,
    y: f32,
}

#[derive(ToJs)]
pub struct PolledController {
    /// The controller's id. It stays the same when the controller is connected again.
    id: Id,
    r#type: ControllerType,
    /// The state of each button action, by its name.
    digital: Record<String, DigitalActionState>,
    /// The state of each stick, trigger or mouse action, by its name.
    analog: Record<String, AnalogActionState>,
}

/// What the numbers of a poll stand for.
#[derive(ToJs)]
pub struct PollLegend {
    edition: u32,
    ids: Vec<Id>,
    types: Vec<ControllerType>,
    digital: Vec<String>,
    analog: Vec<String>,
    lacks_names: bool,
}

/// Also makes the path absolute, as Steam needs it. Steam is the judge of a manifest, so one that
/// we cannot read costs only the check of names.
fn read_manifest(path: &mut Text<1>) -> Result<Manifest> {
    local_path::resolve_file("options.manifest", path)
        .map_err(|error| error.hint("Steam reads it too, so keep it outside app.asar."))?;
    Ok(Manifest::salvage(Path::new(&*path.as_str())).unwrap_or_default())
}

fn choose_actions(
    actions: &Actions,
    kind: Kind,
    names: Option<Vec<Name>>,
    limit: usize,
) -> Result<Vec<Polled>> {
    if let Some(names) = &names
        && names.len() > limit
    {
        return Err(Error::invalid(format!(
            "Steam allows {limit} actions of a kind, but {} are named.",
            names.len()
        )));
    }
    let names = names.unwrap_or_else(|| actions.declared(kind));
    let choose = |name| {
        actions.check_declared(kind, &name).map(|()| Polled {
            kind,
            name,
            handle: 0,
            is_reported: false,
        })
    };
    names.into_iter().map(choose).collect()
}

/// The handle 0 is an action that Steam does not know yet, which is idle.
fn read_digital(steam: &Steam, pad: u64, handle: u64) -> bool {
    let data = (handle != 0).then(|| steam.input.get_digital_action_data(pad, handle));
    data.is_some_and(|data| data.bActive != 0 && data.bState != 0)
}

fn read_analog(steam: &Steam, pad: u64, handle: u64) -> AnalogActionState {
    let data = (handle != 0).then(|| steam.input.get_analog_action_data(pad, handle));
    let [x, y] = data
        .filter(|data| data.bActive != 0)
        .map_or([0.0; 2], |data| [data.x, data.y])
        .map(|axis| if axis.is_finite() { axis } else { 0.0 });
    AnalogActionState { x, y }
}

/// Brings the controllers up to date for reading one action. Returns its handle, or 0 if it must read as idle.
fn prepare_read(steam: &Steam, state: &mut State, id: Id, kind: Kind, name: &Name) -> Result<u64> {
    state.run_frame_unless_polled(steam);
    let handle = state.actions.handle(steam, kind, name)?;
    Ok(handle.filter(|_| state.has(id)).unwrap_or(0))
}

/// The edition; then for each controller a byte for each digital action, and two floats for each analog one.
fn pack(steam: &Steam, state: &mut State) -> Vec<u8> {
    let (digital, analog) = state.polled.split_at(
        state
            .polled
            .partition_point(|action| action.kind == Kind::Digital),
    );
    let mut bytes = Vec::with_capacity(4 + state.pads.len() * (digital.len() + analog.len() * 8));
    bytes.extend(state.edition.to_le_bytes());
    for pad in &mut state.pads {
        pad.was_down.resize(digital.len(), false);
        for (action, was_down) in digital.iter().zip(&mut pad.was_down) {
            let is_down = read_digital(steam, pad.id, action.handle);
            bytes.push(u8::from(is_down) | u8::from(std::mem::replace(was_down, is_down)) << 1);
        }
        for action in analog {
            let AnalogActionState { x, y } = read_analog(steam, pad.id, action.handle);
            bytes.extend(x.to_le_bytes());
            bytes.extend(y.to_le_bytes());
        }
    }
    bytes
}

/// Steam Input must not be shut down under a call that is still running.
fn finish_shutdown(steam: &Steam, state: &mut State) {
    if state.owes_shutdown && !state.handover.is_inside_steam() {
        state.owes_shutdown = false;
        steam.input.shutdown();
    }
}

/// Steam Input: the game names its actions, such as "jump", and the player binds them to any controller. Call
/// `input.init` first.
#[manager("input")]
impl Polling {
    /// Turns Steam Input on. Calling it again changes the actions that `poll` reads.
    ///
    /// Steam refuses an action manifest until a controller has been used. Steam Input stays on, and gets the
    /// manifest when a controller connects.
    ///
    /// @throws `NotFound` if the manifest file is missing, or lacks one of the named actions.
    /// @throws `Refused` if Steam Input does not start.
    /// @example
    /// ```js
    /// steam.input.init({ manifest: 'input/actions.vdf' })
    /// steam.input.activateSet('Walking')
    /// ```
    #[guarded]
    pub fn init(steam: &Steam, options: InputInitOptions) -> Result<()> {
        let mut path = options.manifest;
        let mut actions = Actions::new(path.as_mut().map(read_manifest).transpose()?);
        let has_lists = options.digital.is_some() || options.analog.is_some();
        let mut polled = choose_actions(&actions, Kind::Digital, options.digital, 256)?;
        polled.extend(choose_actions(&actions, Kind::Analog, options.analog, 24)?);

        let mut state = lock(steam);
        if !state.is_started {
            let is_still_on = std::mem::take(&mut state.owes_shutdown);
            if !is_still_on && !steam.input.init(true) {
                return Err(Error::refused("Steam Input did not start. Restart Steam."));
            }
            state.is_started = true;
            steam.input.enable_device_callbacks();
        }
        match path {
            Some(path) => state.handover.offer(steam, path),
            None => {
                actions.are_loaded = state.actions.are_loaded && state.actions.manifest.is_none()
            }
        }
        // Before the first frame, in which Steam loads the controllers' layouts. No handle is kept from before.
        state.handover.take_acceptance();
        state.lacks_names = polled.is_empty() && !has_lists;
        (state.actions, state.polled, state.edition) =
            (actions, polled, state.edition.wrapping_add(1));
        state.pads.iter_mut().for_each(|pad| pad.was_down.clear());
        state.run_frame(steam);
        state.resolve(steam)
    }

    /// Turns Steam Input off, until the next `init`. The client's `shutdown` does it too.
    pub fn shutdown(steam: &Steam) {
        let mut state = lock(steam);
        if state.is_started {
            feedback::stop_rumbles(steam, &mut state, |_| true);
            state.handover.withdraw();
            *state = State {
                edition: state.edition,
                handover: state.handover.clone(),
                owes_shutdown: true,
                ..State::default()
            };
        }
        finish_shutdown(steam, &mut state);
    }

    /// Returns whether Steam has accepted the action manifest that `init` was given, or `null` if it was
    /// given none. If it stays `'refused'` while a controller is connected, check that the files in its
    /// `configurations` exist.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    pub fn get_manifest_status(steam: &Steam) -> Result<Option<ManifestStatus>> {
        Ok(started(steam)?.handover.status())
    }

    /// Returns every connected controller with the state of each action. Call it once a frame.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    /// @throws `NotFound` if an action's name is wrong. Without a `manifest`, that may show only when a
    /// controller's layout loads. Later polls read the action as idle.
    /// @example
    /// ```js
    /// for (const { digital, analog } of steam.input.poll()) {
    ///   walk(analog.move.x, analog.move.y)
    ///   if (digital.menu.pressed) pause()
    /// }
    /// ```
    pub fn poll(steam: &Steam) -> Result<Lent<Vec<PolledController>>> {
        let mut state = started(steam)?;
        state.last_poll = Some(Instant::now());
        state.run_frame(steam);
        if state.pads.is_empty() {
            return Ok(Lent::new(Vec::new()));
        }
        state.resolve(steam)?;
        Ok(Lent::new(pack(steam, &mut state)))
    }

    /// Returns true if a button action is down. The action need not have been passed to `init`. While the
    /// game polls, this is the state at the last `poll()`. A controller that is not connected reads as idle.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    /// @throws `NotFound` if the action manifest has no such name.
    pub fn is_action_down(steam: &Steam, id: Id, action: Name) -> Result<bool> {
        let mut state = started(steam)?;
        let handle = prepare_read(steam, &mut state, id, Kind::Digital, &action)?;
        Ok(read_digital(steam, id.0, handle))
    }

    /// Returns the position of a stick or trigger action. The action need not have been passed to `init`.
    /// While the game polls, this is the state at the last `poll()`. For a mouse action, poll once a frame,
    /// or movement is lost.
    ///
    /// @throws `InvalidState` if `input.init` has not been called.
    /// @throws `NotFound` if the action manifest has no such name.
    pub fn get_action_vector(steam: &Steam, id: Id, action: Name) -> Result<AnalogActionState> {
        let mut state = started(steam)?;
        let handle = prepare_read(steam, &mut state, id, Kind::Analog, &action)?;
        Ok(read_analog(steam, id.0, handle))
    }

    #[internal]
    pub fn get_legend(steam: &Steam) -> PollLegend {
        let state = steam.state::<State>();
        let names = |kind| {
            let actions = state.polled.iter().filter(|action| action.kind == kind);
            actions
                .map(|action| action.name.as_str().into_owned())
                .collect()
        };
        let (ids, types) = state.pads.iter().map(|pad| (Id(pad.id), pad.kind)).unzip();
        PollLegend {
            edition: state.edition,
            ids,
            types,
            digital: names(Kind::Digital),
            analog: names(Kind::Analog),
            lacks_names: state.lacks_names,
        }
    }

    /// Steam notices controllers only in a frame, and a game may listen for them without polling.
    #[on]
    fn keep_running(steam: &Steam, _: &Frame) {
        let mut state = lock(steam);
        finish_shutdown(steam, &mut state);
        if state.is_started {
            state.run_frame_unless_polled(steam);
            feedback::stop_rumbles(steam, &mut state, |end| {
                end.is_some_and(|end| end <= Instant::now())
            });
        }
    }

    #[on]
    fn notice_layout(steam: &Steam, loaded: &SteamInputConfigurationLoaded_t) {
        if let Ok(mut state) = started(steam)
            && { loaded.m_unAppID } == steam.app_id
        {
            state.actions.are_loaded |= loaded.m_bUsesSteamInputAPI != 0;
            state.handover.ask_unless_accepted(steam);
            // A set that was sent before the layout came may not have stuck.
            state.selections.welcome(loaded.m_ulDeviceHandle);
        }
    }

    #[on]
    fn stop(steam: &Steam, _: &Stopping) {
        let state = steam.state::<State>();
        let is_on = state.is_started || state.owes_shutdown;
        drop(state);
        // Otherwise a stuck pump would be waited for in vain.
        if is_on {
            Self::shutdown(steam);
        }
    }

    #[on]
    fn keep_out_of_dispatch(steam: &Steam, dispatch: &Dispatching) {
        lock_during(steam, dispatch);
    }
}
