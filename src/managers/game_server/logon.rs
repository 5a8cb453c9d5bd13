//! The server's account with Steam.

use crate::runtime::*;
use std::net::{Ipv4Addr, Ipv6Addr};
use steam_abi::*;

#[derive(FromJs)]
pub struct LogOnOptions {
    /// The login token of a lasting server account, so that the server keeps its Steam id and stays in players'
    /// favourites when its address changes. Default: an anonymous account, with a new Steam id each time.
    token: Option<Text<1>>,
    /// Whether the server shows in the server browser once it has logged on. Default: true.
    #[js(default = true)]
    advertise: bool,
}

#[derive(ToJs)]
pub struct ServerSecurity {
    /// Whether Valve Anti-Cheat protects the server.
    secure: bool,
}

/// Each `logOn` has a number, so that one that was given up cannot log a later one off.
#[derive(Default)]
struct Attempts {
    /// From `logOn` until `logOff`, and also while Steam reconnects.
    current: Option<u64>,
    last_number: u64,
}

struct LoggedOff;

/// Stops Steam from going on with a logon whose caller is told that it failed.
struct Unconfirmed<'a>(&'a Steam, u64);

impl<'a> Unconfirmed<'a> {
    fn begin(steam: &'a Steam) -> Result<Self> {
        let mut attempts = steam.state::<Attempts>();
        if attempts.current.is_some() {
            let problem = "the server is logged on already, or is logging on. Call logOff first.";
            return Err(Error::like(EResult::InvalidState, problem));
        }
        attempts.last_number += 1;
        attempts.current = Some(attempts.last_number);
        Ok(Self(steam, attempts.last_number))
    }
}

impl Drop for Unconfirmed<'_> {
    fn drop(&mut self) {
        let is_current = self.0.state::<Attempts>().current == Some(self.1);
        if is_current && !self.0.is_lost() {
            Logon::log_off(self.0);
        }
    }
}

fn refusal(result: EResult) -> Error {
    let error = Error::from_steam(result, "the server was not logged on");
    match result {
        EResult::AccountNotFound
        | EResult::InvalidPassword
        | EResult::GSLTDenied
        | EResult::GSLTExpired => {
            error.hint("Is the token this app's, and has it been reset, deleted or banned?")
        }
        _ => error,
    }
}

/// A game server's connection to Steam. `initServer` makes it.
#[manager("")]
impl Logon {
    /// Logs the server on to Steam, and returns its Steam id. While Steam cannot be reached it keeps trying,
    /// and emits `connectFailed`, until the time limit. After any failure the server is logged off.
    ///
    /// @throws `AccountNotFound` or another of Steam's results if Steam refuses the token.
    /// @throws `InvalidState` if the server is already logged on.
    /// @throws `Cancelled` if `logOff` is called before Steam answers.
    /// @example
    /// ```js
    /// const steamId = await server.logOn({ token: process.env.SERVER_TOKEN })
    /// ```
    #[guarded]
    pub async fn log_on(steam: &Steam, options: LogOnOptions) -> Result<Id> {
        let attempt = Unconfirmed::begin(steam)?;
        let mut connections = steam.watch(|_: &SteamServersConnected_t| Some(()));
        let mut refusals = steam.watch(|failure: &SteamServerConnectFailure_t| {
            (failure.m_bStillRetrying == 0).then_some(failure.m_eResult)
        });
        let mut logoffs = steam.watch(|_: &LoggedOff| Some(()));
        match &options.token {
            Some(token) => steam.game_server.log_on(token),
            None => steam.game_server.log_on_anonymous(),
        }

        let cancelled = async {
            logoffs.next().await;
            Err(Error::like(
                EResult::Cancelled,
                "logOff was called before Steam answered.",
            ))
        };
        let refused = async { Err(refusal(refusals.next().await)) };
        let connected = async {
            // The callback may be the late one of an earlier attempt.
            loop {
                connections.next().await;
                if let Some(steam_id) = Self::get_steam_id(steam) {
                    return Ok(steam_id);
                }
            }
        };
        let steam_id = Steam::race(cancelled, Steam::race(refused, connected)).await?;
        std::mem::forget(attempt);
        steam
            .game_server
            .set_advertise_server_active(options.advertise);
        Ok(steam_id)
    }

    /// Takes the server out of the server browser, and logs it off. Doing so twice is harmless. `shutdown` does it too.
    pub fn log_off(steam: &Steam) {
        if steam.state::<Attempts>().current.take().is_some() {
            steam.game_server.set_advertise_server_active(false);
            steam.game_server.log_off();
            steam.raise(&LoggedOff);
        }
    }

    /// Returns true if the server is connected to Steam's servers now.
    pub fn is_logged_on(steam: &Steam) -> bool {
        steam.is_logged_on()
    }

    /// Returns the server's Steam id, or `null` while it is not logged on.
    pub fn get_steam_id(steam: &Steam) -> Option<Id> {
        // Before logon, Steam gives an id that looks valid and is not.
        steam
            .is_logged_on()
            .then(|| Id(steam.game_server.get_steam_id()))
    }

    /// Returns true if Valve Anti-Cheat protects the server. Steam decides that shortly after logon: see
    /// `securityChanged`.
    pub fn is_secure(steam: &Steam) -> bool {
        steam.game_server.b_secure()
    }

    /// Returns the server's IP address as Steam's servers see it, or `null` until it has logged on.
    pub fn get_public_ip(steam: &Steam) -> Option<String> {
        let address = steam.game_server.get_public_ip();
        let either = address.__bindgen_anon_1;
        // SAFETY: every member of the union is plain bytes.
        let (v4, v6) = unsafe {
            (
                Ipv4Addr::from(either.m_unIPv4),
                Ipv6Addr::from(either.m_rgubIPv6),
            )
        };
        match address.m_eType {
            ESteamIPType::IPv4 if !v4.is_unspecified() => Some(v4.to_string()),
            ESteamIPType::IPv6 if !v6.is_unspecified() => Some(v6.to_string()),
            _ => None,
        }
    }

    /// Emitted when Steam says whether Valve Anti-Cheat protects the server, as it does after each logon.
    #[event(retained)]
    fn security_changed(_: &Steam, policy: &GSPolicyResponse_t) -> Option<ServerSecurity> {
        Some(ServerSecurity {
            secure: policy.m_bSecure != 0,
        })
    }

    /// Emitted when Steam asks the server to restart, because the game has been updated. Let the match end,
    /// then update and restart.
    #[event]
    fn restart_requested(steam: &Steam, _: &Frame) -> Option<()> {
        // Steam says it only once, so the question waits for a listener.
        (steam.is_heard(".restartRequested") && steam.game_server.was_restart_requested())
            .then_some(())
    }
}

#[manager("")]
impl Leaving {
    #[on]
    fn log_off(steam: &Steam, _: &Stopping) {
        Logon::log_off(steam);
    }
}
