//! Initialises Valve's library for a game server, which needs no Steam client but loads that client's library.

use super::{Error, Result, Text, launch::quoting_steam};
use std::net::Ipv4Addr;
use steam_abi::{ESteamAPIInitResult as Init, interfaces::raw, *};

const CLIENT_LIBRARY: &str = if cfg!(windows) {
    "steamclient64.dll"
} else if cfg!(target_os = "macos") {
    "steamclient.dylib"
} else {
    "steamclient.so"
};

const WHERE_IT_GOES: &str = if cfg!(target_os = "linux") {
    "into ~/.steam/sdk64/, or onto LD_LIBRARY_PATH"
} else {
    "and the libraries that come with it beside the program"
};

/// The interfaces that `SteamGameServer_InitEx` has Steam check. Each ends in a NUL, and so does the list.
const INTERFACE_VERSIONS: &[&[u8]] = &[
    STEAMUTILS_INTERFACE_VERSION,
    STEAMNETWORKINGUTILS_INTERFACE_VERSION,
    STEAMGAMESERVER_INTERFACE_VERSION,
    STEAMGAMESERVERSTATS_INTERFACE_VERSION,
    STEAMHTTP_INTERFACE_VERSION,
    STEAMINVENTORY_INTERFACE_VERSION,
    STEAMNETWORKING_INTERFACE_VERSION,
    STEAMNETWORKINGMESSAGES_INTERFACE_VERSION,
    STEAMNETWORKINGSOCKETS_INTERFACE_VERSION,
    STEAMUGC_INTERFACE_VERSION,
    b"\0",
];

/// What Steam must know to start a game server.
#[derive(Clone)]
pub struct ServerLaunch {
    pub ip: Ipv4Addr,
    pub game_port: u16,
    pub query_port: u16,
    pub mode: EServerMode,
    pub version: Text<1>,
}

pub(super) fn already_running() -> Error {
    Error::like(
        EResult::InvalidState,
        "this process already runs a game server, and Steam allows one. Call its shutdown() first, \
         or start another process.",
    )
}

impl ServerLaunch {
    /// Returns the server's pipe.
    ///
    /// # Safety
    /// No other session is starting, and `LAUNCHING` is locked.
    pub(super) unsafe fn connect(&self) -> Result<HSteamPipe> {
        // SAFETY: needs no session. Another copy of the addon may have started one.
        if unsafe { interfaces::Api::steam_game_server_get_h_steam_pipe() } != 0 {
            return Err(already_running());
        }
        let (versions, mut text) = (INTERFACE_VERSIONS.concat(), [0; 1024]);
        // SAFETY: the caller's promise. The wrapper cannot pass a list that holds NULs, so this is the raw function.
        let result = unsafe {
            raw::SteamInternal_GameServer_Init_V2(
                self.ip.to_bits(),
                self.game_port,
                self.query_port,
                self.mode,
                self.version.as_text().as_ptr(),
                versions.as_ptr().cast(),
                &mut text,
            )
        };
        if result != Init::OK {
            return Err(init_error(result, &text_in(&text)));
        }
        // SAFETY: the library is initialised.
        Ok(unsafe { interfaces::Api::steam_game_server_get_h_steam_pipe() })
    }
}

fn init_error(result: Init, valves_text: &str) -> Error {
    let source = "It is in Valve's Steamworks SDK Redist, which `steamcmd +login anonymous +app_update 1007 +quit` downloads.";
    // Valve's library reports a missing file as a generic failure, so only its words tell.
    let is_missing = result == Init::NoSteamClient || valves_text.contains("steamclient");
    let (code, cause) = if result == Init::VersionMismatch {
        let problem = format!("{CLIENT_LIBRARY} is too old for Steamworks SDK {SDK_VERSION}");
        ("SteamOutdated", format!("{problem}. Update it. {source}"))
    } else if is_missing {
        let cause = format!(
            "a game server needs {CLIENT_LIBRARY}, which could not be loaded. {source} Copy it {WHERE_IT_GOES}. \
             To run without it, call simulate() from 'steamworks-napi/simulator' first."
        );
        ("LibraryNotFound", cause)
    } else {
        let cure = "Check the app id, that queryPort is free, and that ip is this computer's.";
        (
            "InitFailed",
            format!("Steam did not let the server start. {cure}"),
        )
    };
    quoting_steam(code, &cause, valves_text)
}
