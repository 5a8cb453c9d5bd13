//! Starts and ends the process's one session, which all its JavaScript threads share.

use super::{
    Error, Leaving, Part, Result, Steam, Stopping, Traced, port::Port, session::Interfaces,
};
use parking_lot::Mutex;
use std::{env, ffi::OsString, sync::Arc};
use steam_abi::{ESteamAPIInitResult as Init, SDK_VERSION, interfaces::Api, text_in, trace};

/// A session with no ports is one whose pump was stuck inside Steam when it should have ended.
static SESSION: Mutex<Option<Steam>> = Mutex::new(None);
static TRACED: Mutex<Option<Steam>> = Mutex::new(None);

pub fn attach(app_id: Option<u32>, port: Arc<Port>, parts: Vec<&'static Part>) -> Result<Steam> {
    let mut session = SESSION.lock();
    end_if_unused(&mut session);
    let steam = match &*session {
        Some(steam) if steam.is_lost() || steam.ports.lock().is_empty() => {
            return Err(Error::new(
                "SteamNotRunning",
                "the connection to Steam is dead and still in use. Restart the game.",
            ));
        }
        Some(steam) => steam,
        None => session.insert(start(app_id, parts)?),
    };
    if let Some(wanted) = app_id.filter(|&wanted| wanted != steam.app_id) {
        let running = steam.app_id;
        end_if_unused(&mut session);
        return Err(Error::invalid(format!(
            "appId is {wanted}, but this process runs as app {running}. Another thread may have started it so, \
             or a steam_appid.txt in the working directory overrides the id."
        )));
    }
    steam.ports.lock().push(port);
    let steam = steam.clone();
    // Only now, so that what Steam posts at once has somewhere to go.
    steam.start_pump().inspect_err(|_| {
        steam.ports.lock().clear();
        end_if_unused(&mut session);
    })?;
    Ok(steam)
}

pub fn detach(steam: &Steam, port: &Arc<Port>) {
    let mut session = SESSION.lock();
    steam.ports.lock().retain(|other| !Arc::ptr_eq(other, port));
    end_if_unused(&mut session);
    if session.is_some() {
        if !steam.is_lost() {
            steam.raise(&Leaving);
        }
        port.cancel_all();
    }
}

fn end_if_unused(session: &mut Option<Steam>) {
    let Some(steam) = session.take_if(|steam| steam.ports.lock().is_empty() && steam.wind_down())
    else {
        return;
    };
    steam.set_tracing(false);
    if steam.is_lost() {
        // Guards would free their handles by calling a dead Steam, which can block.
        std::mem::forget(steam);
    } else {
        steam.executor.clear();
        steam.clear_state();
    }
    // SAFETY: the pump, every task and every port have ended, so nothing can use an interface again.
    unsafe { Api::shutdown() };
}

impl Steam {
    /// Stops the pump and hands over what is unsaved. False if the pump is stuck inside Steam.
    pub fn wind_down(&self) -> bool {
        self.check_client();
        let stopped = self.stop_pump();
        if !self.is_lost() {
            self.raise(&Stopping);
        }
        stopped
    }

    pub fn set_tracing(&self, enabled: bool) {
        *TRACED.lock() = enabled.then(|| self.clone());
        trace::set(enabled, |function| {
            let steam = TRACED.lock().clone();
            steam.inspect(|steam| {
                steam.raise(&Traced {
                    is_callback: false,
                    name: function.to_owned(),
                })
            });
        });
    }
}

fn start(app_id: Option<u32>, parts: Vec<&'static Part>) -> Result<Steam> {
    // Steam reads the app id from the environment, which spares the game a steam_appid.txt.
    let earlier = ["SteamAppId", "SteamGameId"].map(|name| (name, env::var_os(name)));
    if let Some(app_id) = app_id {
        earlier
            .iter()
            .for_each(|(name, _)| set_variable(name, Some(app_id.to_string().into())));
    }
    let mut text = [0; 1024];
    // SAFETY: there is no session, and `SESSION` is locked.
    let result = unsafe { Api::init_flat(&mut text) };
    if result != Init::OK {
        // Left set, they would tell the relaunch check that Steam started the game.
        earlier
            .into_iter()
            .for_each(|(name, value)| set_variable(name, value));
        return Err(init_error(result, &text_in(&text)));
    }
    // SAFETY: Steam is initialised, and the interfaces end with the session.
    unsafe {
        Api::manual_dispatch_init();
        Interfaces::load()
            .map(|interfaces| Steam::new(interfaces, parts))
            .inspect_err(|_| Api::shutdown())
    }
}

fn set_variable(name: &str, value: Option<OsString>) {
    // SAFETY: no worse than `process.env`, which makes the same call. Valve's library has no other way in.
    unsafe {
        match value {
            Some(value) => env::set_var(name, value),
            None => env::remove_var(name),
        }
    }
}

fn init_error(result: Init, valves_text: &str) -> Error {
    let (code, cause) = if result == Init::VersionMismatch {
        (
            "SteamOutdated",
            format!(
                "the Steam client is too old for Steamworks SDK {SDK_VERSION}. Let Steam update itself."
            ),
        )
    } else if result == Init::NoSteamClient || !super::is_steam_running() {
        // Where Steam is not installed, Valve's library reports a generic failure.
        let cure = "Start Steam and sign in. To run without it, call simulate() from 'steamworks-napi/simulator' first.";
        ("SteamNotRunning", format!("Steam is not running. {cure}"))
    } else {
        let cure = "Check the app id, that the account owns the app, and that Steam runs as the same user as the game.";
        (
            "InitFailed",
            format!("Steam did not let the game start. {cure}"),
        )
    };
    Error::new(code, format!("{cause} Steam says: {valves_text}"))
}
