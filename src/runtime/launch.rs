//! Chooses the app that the process runs as, and initialises Valve's library.
//!
//! When Steam starts a game, it names the app in two variables. Setting them spares a game that was started
//! some other way a `steam_appid.txt`. But what Steam has set matters: a demo can share the full game's files.

use super::ToJs;
use super::{
    Error, Result, environment, is_steam_running, lifetime::SessionKey, server_launch::ServerLaunch,
};
use parking_lot::Mutex;
use std::{env, ffi::OsString, process};
use steam_abi::{ESteamAPIInitResult as Init, HSteamPipe, SDK_VERSION, interfaces::Api, text_in};

const VARIABLES: [&str; 2] = ["SteamAppId", "SteamGameId"];
type Values = [Option<OsString>; 2];

/// Holds the process id while a session runs. Copies of the addon share no memory, but they share this.
const SESSION_MARK: &str = "STEAMWORKS_NAPI_SESSION";

/// An app id has 24 bits in a `CGameID`. Steam names a shortcut to a non-Steam game by a larger number.
const APP_IDS: std::ops::Range<u32> = 1..1 << 24;

/// Whose session it is. Valve's library has a pipe for each.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Player,
    Server,
}

#[derive(Clone)]
pub struct Wanted {
    pub key: SessionKey,
    pub app_id: Option<u32>,
    /// Applies only where Steam has named no app.
    pub fallback_app_id: Option<u32>,
    /// `None` for a player.
    pub server: Option<ServerLaunch>,
}

impl Wanted {
    pub fn role(&self) -> Role {
        match self.server {
            Some(_) => Role::Server,
            None => Role::Player,
        }
    }
}

/// What an earlier session has left in the variables, so that it is not taken for Steam's word.
struct Overwritten {
    by: SessionKey,
    ours: Values,
    original: Values,
}

/// Sessions start one at a time, since the variables belong to the whole process.
pub(super) static LAUNCHING: Mutex<()> = Mutex::new(());
static OVERWRITTEN: Mutex<Option<Overwritten>> = Mutex::new(None);

fn read_values() -> Values {
    VARIABLES.map(env::var_os)
}

fn write_values(values: &Values) {
    for (name, value) in VARIABLES.into_iter().zip(values) {
        if env::var_os(name) != *value {
            environment::set(name, value.as_deref());
        }
    }
}

fn original_values() -> Values {
    let current = read_values();
    match &*OVERWRITTEN.lock() {
        Some(Overwritten { ours, original, .. }) if *ours == current => original.clone(),
        _ => current,
    }
}

/// The app that Steam started this process as, if it did.
pub fn launched_app_id() -> Option<u32> {
    let _launching = LAUNCHING.lock();
    read_launched_app_id()
}

fn read_launched_app_id() -> Option<u32> {
    let [app_id, _] = original_values();
    let app_id = app_id?.to_str()?.parse().ok()?;
    APP_IDS.contains(&app_id).then_some(app_id)
}

fn choose_values(wanted: &Wanted) -> Values {
    let naming = |app_id: u32| VARIABLES.map(|_| Some(app_id.to_string().into()));
    let is_restart = OVERWRITTEN
        .lock()
        .as_ref()
        .is_some_and(|it| it.by == wanted.key);
    match (
        wanted.app_id,
        read_launched_app_id(),
        wanted.fallback_app_id,
    ) {
        (Some(app_id), launched, _) if Some(app_id) != launched => naming(app_id),
        (None, None, Some(fallback)) => naming(fallback),
        (None, _, None) if is_restart => read_values(),
        _ => original_values(),
    }
}

/// Returns the session's pipe.
///
/// # Safety
/// There is no session under this key, and both its slot and [`LAUNCHING`] are locked.
pub(super) unsafe fn connect(wanted: &Wanted) -> Result<HSteamPipe> {
    let (earlier, original, ours) = (read_values(), original_values(), choose_values(wanted));
    write_values(&ours);
    // SAFETY: the caller's promise.
    let connected = unsafe {
        match &wanted.server {
            Some(server) => server.connect(),
            None => connect_player(),
        }
    };
    // Left set, they would tell the relaunch check that Steam started the game.
    let pipe = connected.inspect_err(|_| write_values(&earlier))?;
    let mut overwritten = OVERWRITTEN.lock();
    // A server that starts beside a player does not keep the player from starting again as before.
    let player = overwritten.as_ref().filter(|_| wanted.server.is_some());
    *overwritten = Some(Overwritten {
        by: player.map_or(wanted.key, |player| player.by),
        // Valve's library may have set them too.
        ours: read_values(),
        original,
    });
    Ok(pipe)
}

/// # Safety
/// As for [`connect`].
unsafe fn connect_player() -> Result<HSteamPipe> {
    refuse_second_copy()?;
    let mut text = [0; 1024];
    // SAFETY: the caller's promise.
    let result = unsafe { Api::init_flat(&mut text) };
    if result != Init::OK {
        return Err(init_error(result, &text_in(&text)));
    }
    environment::set(SESSION_MARK, Some(process::id().to_string().as_ref()));
    // SAFETY: the library is initialised.
    Ok(unsafe { Api::get_h_steam_pipe() })
}

/// # Safety
/// Nothing uses an interface again, and the session's lock is held.
pub(super) unsafe fn disconnect(role: Role) {
    match role {
        // SAFETY: the caller's promise.
        Role::Server => unsafe { Api::steam_game_server_shutdown() },
        Role::Player => {
            // SAFETY: the caller's promise.
            unsafe { Api::shutdown() };
            environment::set(SESSION_MARK, Some("".as_ref()));
        }
    }
}

/// Two copies would share Valve's library: each pump would take the other's answers.
fn refuse_second_copy() -> Result<()> {
    let is_marked = env::var(SESSION_MARK).is_ok_and(|mark| mark == process::id().to_string());
    // SAFETY: needs no session. It is 0 if the other copy uses another library, such as the simulator.
    if !is_marked || unsafe { Api::get_h_steam_pipe() } == 0 {
        return Ok(());
    }
    Err(Error::new(
        "InitFailed",
        "another copy of steamworks-napi in this process is connected to Steam, and two would take each other's \
         answers. Pass that client around instead, or install one copy: `npm ls steamworks-napi` shows them.",
    ))
}

#[derive(ToJs)]
struct InitFailure {
    steam_message: String,
}

fn init_error(result: Init, valves_text: &str) -> Error {
    let (code, cause) = if result == Init::VersionMismatch {
        (
            "SteamOutdated",
            format!(
                "the Steam client is too old for Steamworks SDK {SDK_VERSION}. Let Steam update itself."
            ),
        )
    } else if result == Init::NoSteamClient || !is_steam_running() {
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
    quoting_steam(code, &cause, valves_text)
}

pub(super) fn quoting_steam(code: &'static str, cause: &str, valves_text: &str) -> Error {
    Error::new(code, format!("{cause} Steam says: {valves_text}")).with_details(InitFailure {
        steam_message: valves_text.to_owned(),
    })
}
