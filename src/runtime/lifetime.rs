//! Starts and ends sessions. JavaScript threads that ask for the same [`SessionKey`] share one.
//!
//! A session has its own pipe, interfaces, threads and state, so several can run side by side.

use super::{
    Error, Part, Result, Steam, Stopping,
    interfaces::Interfaces,
    launch::{self, Wanted},
    port::Port,
    server_launch, signals,
};
use parking_lot::Mutex;
use std::{collections::BTreeMap, sync::Arc, time::Duration};
use steam_abi::interfaces::Api;

/// Tells the sessions of one process apart.
pub type SessionKey = u32;

/// A session with no ports is one that had a thread stuck inside Steam when it should have ended.
type Slot = Arc<Mutex<Option<Steam>>>;

/// Each has a lock of its own, since ending a session can take seconds.
static SLOTS: Mutex<BTreeMap<SessionKey, Slot>> = Mutex::new(BTreeMap::new());

fn slot_of(key: SessionKey) -> Slot {
    SLOTS.lock().entry(key).or_default().clone()
}

/// How long the end of a session waits for our threads to come out of Steam.
struct Patience {
    pump: Duration,
    lanes: Duration,
}

impl Patience {
    const USUAL: Self = Self {
        pump: Duration::from_millis(1200),
        lanes: Duration::from_secs(5),
    };
    /// For a Steam that is dead, or that has been waited for in vain before.
    const SHORT: Self = Self {
        pump: Duration::from_millis(200),
        lanes: Duration::from_millis(200),
    };
}

/// Joins the session, and starts it if there is none.
pub fn attach(wanted: Wanted, port: Arc<Port>, parts: Vec<&'static Part>) -> Result<Steam> {
    let slot = slot_of(wanted.key);
    let mut session = slot.lock();
    end_if_unused(&mut session);
    let _launching = launch::LAUNCHING.lock();
    let steam = match &*session {
        Some(steam) if steam.is_lost() || steam.ports.lock().is_empty() => {
            return Err(Error::new(
                "SteamNotRunning",
                "the connection to Steam is dead and still in use. Restart the game.",
            ));
        }
        Some(_) if wanted.server.is_some() => return Err(server_launch::already_running()),
        Some(steam) => steam.clone(),
        None => session.insert(start(&wanted, parts)?).clone(),
    };
    if let Some(app_id) = wanted.app_id
        && app_id != steam.app_id
    {
        end_if_unused(&mut session);
        return Err(Error::invalid(format!(
            "appId is {app_id}, but this process runs as app {}. Another thread may have started it so, \
             or a steam_appid.txt in the working directory overrides the id.",
            steam.app_id
        )));
    }
    steam.ports.lock().push(port);
    // Only now, so that what Steam posts at once has somewhere to go.
    if let Err(error) = steam.start_threads() {
        steam.ports.lock().clear();
        end_if_unused(&mut session);
        return Err(Error::new("InitFailed", error.message));
    }
    Ok(steam)
}

/// Leaves the session, and ends it if no other thread is in it.
pub fn detach(steam: &Steam, port: &Arc<Port>) {
    let slot = slot_of(steam.key);
    let mut session = slot.lock();
    steam.ports.lock().retain(|other| !Arc::ptr_eq(other, port));
    end_if_unused(&mut session);
    if session.is_some() {
        port.cancel_all_but_duties();
    }
    // The process must not end as if nothing had happened while a signal is being put off.
    signals::die_if_signalled();
}

/// For a thread that has no link. None of the sessions can start or end until `last_step` has returned.
pub fn hand_over_then(last_step: impl FnOnce()) {
    let slots = SLOTS.lock().clone();
    let sessions: Vec<_> = slots.values().map(|slot| slot.lock()).collect();
    for steam in sessions.iter().flat_map(|session| session.as_ref()) {
        if !steam.pump.is_stopping() {
            steam.hand_over();
        }
    }
    last_step();
}

fn start(wanted: &Wanted, parts: Vec<&'static Part>) -> Result<Steam> {
    // SAFETY: there is no session under this key, and both its slot and `LAUNCHING` are locked.
    // The interfaces end with the session.
    unsafe {
        let pipe = launch::connect(wanted)?;
        Api::manual_dispatch_init();
        match Interfaces::load(wanted.role()) {
            Ok(interfaces) => Ok(Steam::new(wanted.key, pipe, interfaces, parts)),
            Err(error) => {
                launch::disconnect(wanted.role());
                Err(error)
            }
        }
    }
}

fn end_if_unused(session: &mut Option<Steam>) {
    let Some(steam) = session.clone() else {
        return;
    };
    if !steam.ports.lock().is_empty() || !steam.wind_down() {
        return;
    }
    *session = None;
    let role = steam.role;
    steam.set_tracing(false);
    if steam.is_lost() {
        // Guards would free their handles by calling a dead Steam, which can block.
        std::mem::forget(steam);
    } else {
        steam.lanes.clear();
        steam.executor.clear();
        steam.clear_state();
    }
    // SAFETY: our threads, every task and every port have ended, so nothing can use an interface again.
    unsafe { launch::disconnect(role) };
}

impl Steam {
    fn start_threads(&self) -> Result<()> {
        if self.executor.thread.get().is_some() {
            return Ok(());
        }
        self.start_pump()?;
        self.start_clock()
    }

    /// Hands over what is unsaved, and stops our threads. Returns false if one is stuck inside Steam.
    fn wind_down(&self) -> bool {
        let is_first_try = !self.pump.is_stopping();
        if is_first_try {
            self.hand_over();
        }
        let patience = if is_first_try && !self.is_lost() {
            Patience::USUAL
        } else {
            Patience::SHORT
        };
        let has_pump_stopped = self.stop_pump_and_clock(patience.pump);
        let have_lanes_stopped = self.lanes.stop(patience.lanes);
        if is_first_try && !self.is_lost() {
            self.raise(&Stopping);
        }
        has_pump_stopped && have_lanes_stopped
    }
}
