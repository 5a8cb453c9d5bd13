//! The life of the client and of the game's session with it, and the controls that belong to no feature.

use super::{Client, Counts, Result, fill_text, seats};
use crate::{exports::Api, exports::Utils, features::FEATURES};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use std::{collections::BTreeMap, env, fs::File, time::Duration};
use steam_abi::*;
use steam_macros::control;

/// Why a game cannot connect now, if it cannot.
fn find_obstacle(client: &Client, is_server: bool) -> Option<(ESteamAPIInitResult, String)> {
    if client.is_server != is_server {
        let reason = "On the simulator, a game server starts by initServer, and a player by init.";
        return Some((ESteamAPIInitResult::FailedGeneric, reason.to_owned()));
    }
    if !client.is_running {
        let reason = "The simulated client has been killed.";
        return Some((ESteamAPIInitResult::NoSteamClient, reason.to_owned()));
    }
    if client.has_session {
        let reason = "Another copy of the addon is using the simulator.";
        return Some((ESteamAPIInitResult::FailedGeneric, reason.to_owned()));
    }
    let simulated = client.app_id.to_string();
    if let Ok(wanted) = env::var("SteamAppId")
        && wanted != simulated
    {
        let reason = format!(
            "The simulator has app {simulated}, not {wanted}. Pass simulate({{ app: {{ appId }} }}), or --app-id to the command."
        );
        return Some((ESteamAPIInitResult::FailedGeneric, reason));
    }
    None
}

impl Client {
    /// What both of Valve's functions for starting do. `message` gets the reason for a failure.
    pub fn start_session(
        &mut self,
        is_server: bool,
        message: &mut SteamErrMsg,
    ) -> Result<ESteamAPIInitResult> {
        if let Some((result, reason)) = find_obstacle(self, is_server) {
            fill_text(message, &reason);
            return Ok(result);
        }
        self.dispatch.clear();
        self.has_session = true;
        if let Err(error) = self.run_hooks(|feature| feature.start) {
            self.has_session = false;
            return Err(error);
        }
        fill_text(message, "");
        Ok(ESteamAPIInitResult::OK)
    }

    pub fn end_session(&mut self) -> Result<()> {
        let stopped = self.run_hooks(|feature| feature.stop);
        self.has_session = false;
        stopped
    }

    /// Tells the features, but not the game.
    pub fn change_connection(&mut self, online: bool) -> Result<()> {
        self.online = online;
        self.run_hooks(|feature| feature.connection_changed)
    }

    fn pipe(&self, is_server: bool) -> HSteamPipe {
        if self.has_session && self.is_server == is_server {
            seats::current() as HSteamPipe
        } else {
            0
        }
    }
}

impl Api {
    pub fn init_flat(
        client: &mut Client,
        message: &mut SteamErrMsg,
    ) -> Result<ESteamAPIInitResult> {
        client.start_session(false, message)
    }

    pub fn shutdown(client: &mut Client) -> Result<()> {
        client.end_session()
    }

    /// On Linux, Valve's library reads a file for this, so it says no while the process has no descriptor left.
    pub fn is_steam_running(client: &mut Client) -> Result<bool> {
        let can_look = !cfg!(target_os = "linux") || File::open("/dev/null").is_ok();
        Ok(client.is_running && can_look)
    }

    /// The simulated game counts as started by Steam.
    pub fn restart_app_if_necessary(_: &mut Client, _: u32) -> Result<bool> {
        Ok(false)
    }

    pub fn get_h_steam_pipe(client: &mut Client) -> Result<HSteamPipe> {
        Ok(client.pipe(false))
    }

    pub fn steam_game_server_get_h_steam_pipe(client: &mut Client) -> Result<HSteamPipe> {
        Ok(client.pipe(true))
    }
}

impl Utils {
    pub fn get_app_id(client: &mut Client) -> Result<u32> {
        Ok(client.app_id)
    }
}

/// Disconnects the simulated Steam client from Steam's servers, or connects it again.
///
/// @example
/// ```js
/// sim.setOnline(false)
/// await steam.achievements.unlock('ACH_WIN_ONE_GAME') // Steam keeps it until it is online.
/// sim.setOnline(true)
/// ```
#[control(Client, local)]
fn set_online(client: &mut Client, online: bool) -> Result<()> {
    if client.is_server {
        client.can_reach_steam = online;
        return client.run_hooks(|feature| feature.reachability_changed);
    }
    if client.online == online {
        return Ok(());
    }
    if online {
        client.post(SteamServersConnected_t::default());
    } else {
        client.post(SteamServersDisconnected_t::with_result(
            EResult::NoConnection,
        ));
        client.post(SteamServerConnectFailure_t {
            m_eResult: EResult::NoConnection,
            m_bStillRetrying: 1,
        });
    }
    client.change_connection(online)
}

/// Sets how long Steam's answers and callbacks take to arrive. Default: 1 ms.
#[control(Client, local)]
fn set_latency(client: &mut Client, milliseconds: u32) -> Result<()> {
    client.dispatch.latency = Duration::from_millis(milliseconds.into());
    Ok(())
}

/// Moves Steam's clock forward for this player. Rate limits, time stamps and daily history follow that clock.
///
/// @example
/// ```js
/// sim.advanceTime(24 * 60 * 60 * 1000) // One day later.
/// ```
#[control(Client, local)]
fn advance_time(client: &mut Client, milliseconds: u64) -> Result<()> {
    const CENTURY: Duration = Duration::from_secs(100 * 365 * 86_400);
    client.clock_offset = (client.clock_offset + Duration::from_millis(milliseconds)).min(CENTURY);
    Ok(())
}

/// The player quits Steam, and Steam asks the game to end.
#[control(Client, local)]
fn quit_steam(client: &mut Client) -> Result<()> {
    client.post(SteamShutdown_t::default());
    Ok(())
}

#[derive(Deserialize, JsonSchema, Default)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct KillOptions {
    /// Valve's library reports the broken connection, so the game learns of it at once. Default: false.
    breaks_pipe: bool,
}

/// Ends the simulated Steam client with no warning, as a crash would. The game gets `lost` about 2 seconds later.
#[control(Client, local)]
fn kill_steam(client: &mut Client, options: Option<KillOptions>) -> Result<()> {
    client.is_running = false;
    if options.unwrap_or_default().breaks_pipe {
        client.post(IPCFailure_t {
            m_eFailureType: IPCFailure_t_EFailureType::PipeFail.0 as u8,
        });
    }
    Ok(())
}

/// Starts Steam again after `killSteam`. Throws `InvalidState` until the game has called `shutdown`.
#[control(Client)]
fn start_steam(client: &mut Client) -> Result<()> {
    if client.has_session && !client.is_running {
        return Err(super::Error::new(
            "InvalidState",
            "a new Steam does not know the old session. Call steam.shutdown() first.",
        ));
    }
    client.is_running = true;
    Ok(())
}

/// Returns how often each of Valve's functions was called, by names such as `'ISteamUserStats::StoreStats'`.
#[control(Client)]
fn get_call_counts(client: &mut Client) -> Result<Counts> {
    let mut counts = BTreeMap::new();
    for (symbol, &count) in &client.call_counts {
        counts.insert(steam_name(symbol), count);
    }
    Ok(Counts(counts))
}

/// `SteamAPI_ISteamUser_GetSteamID` is `ISteamUser::GetSteamID`.
fn steam_name(symbol: &str) -> String {
    match symbol.strip_prefix("SteamAPI_") {
        Some(method) if method.starts_with("ISteam") => method.replacen('_', "::", 1),
        _ => symbol.to_owned(),
    }
}

/// Returns how many handles Steam has given out and not got back, by kind. The object is empty when nothing is open.
#[control(Client)]
fn get_open_handles(client: &mut Client) -> Result<Counts> {
    let mut counts = BTreeMap::new();
    for feature in FEATURES {
        for (kind, count) in (feature.open_handles)(client) {
            if count > 0 {
                counts.insert(kind.to_owned(), count as u64);
            }
        }
    }
    Ok(Counts(counts))
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Activity {
    posted_count: u64,
    is_more_due: bool,
}

/// For `sim.settle`: how many callbacks there have been, and whether anything is due within a time.
#[control(Client, internal)]
fn get_activity(client: &mut Client, within_ms: u32) -> Result<Activity> {
    let time = Duration::from_millis(within_ms.into());
    let has_traffic = FEATURES
        .iter()
        .any(|feature| (feature.has_traffic)(client, time));
    Ok(Activity {
        posted_count: client.dispatch.posted_count,
        is_more_due: client.is_running && (has_traffic || client.dispatch.is_due_within(time)),
    })
}

/// For `sim.reset`: empties the world, all but the player's own account.
#[control(Client, internal)]
fn erase_world(client: &mut Client) -> Result<()> {
    client.check_idle()?;
    client.run_hooks(|feature| feature.erase_files)?;
    client.world.erase_all_but(client.user)
}
