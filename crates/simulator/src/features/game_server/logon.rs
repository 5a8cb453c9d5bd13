//! Logging on takes a frame, and Steam goes on trying for as long as it cannot be reached.

use super::{info, run};
use crate::{
    features::{
        server_list,
        users::{
            notices::{self, Notice},
            sessions,
        },
        web_api::server_accounts,
    },
    prelude::*,
};

/// What Steam gives as the id of a server that has not logged on.
const UNASSIGNED_ID: u64 = 0x0140_0000_0000_0000;

pub struct Logon {
    /// `None` for an anonymous one.
    token: Option<String>,
    has_reported_failure: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum ServerNotice {
    RestartRequested,
    /// Another server has logged on with the same token.
    ServerReplaced,
}

impl Notice for ServerNotice {
    fn post(self, client: &mut Client) -> Result<()> {
        match self {
            Self::RestartRequested => run(client).is_restart_requested = true,
            Self::ServerReplaced if client.online => {
                run(client).logon = None;
                disconnect(client, EResult::LoggedInElsewhere)?;
            }
            Self::ServerReplaced => {}
        }
        Ok(())
    }
}

/// Whether the server's version is older than the app asks for.
pub fn is_outdated(client: &Client) -> bool {
    let numbers = |version: &str| {
        Vec::from_iter(version.split('.').map(|part| part.parse().unwrap_or(0_u64)))
    };
    let state = &client.features.game_server;
    let own = numbers(&String::from_utf8_lossy(&state.run.info.version));
    state
        .required_version
        .as_deref()
        .is_some_and(|required| own < numbers(required))
}

fn find_id(client: &Client, token: Option<&str>) -> Result<Option<u64>> {
    match token {
        Some(token) => server_accounts::log_on(client, token),
        None if client.user == Client::NOBODY => server_list::new_anonymous_id(client).map(Some),
        // A server that reconnects keeps its id.
        None => Ok(Some(client.user)),
    }
}

fn connect(client: &mut Client, token: Option<&str>) -> Result<()> {
    let Some(steam_id) = find_id(client, token)? else {
        run(client).logon = None;
        client.post(SteamServerConnectFailure_t::with_result(
            EResult::AccountNotFound,
        ));
        return Ok(());
    };
    notices::tell(client, steam_id, &ServerNotice::ServerReplaced)?;
    server_list::remove(client, steam_id)?;
    client.user = steam_id;
    client.change_connection(true)?;
    run(client).is_restart_requested |= is_outdated(client);
    client.post(SteamServersConnected_t::default());
    let is_secure = info::describe(client).is_secure;
    client.post(GSPolicyResponse_t {
        m_bSecure: is_secure.into(),
    });
    info::publish_all(client)
}

fn disconnect(client: &mut Client, reason: EResult) -> Result<()> {
    client.post(SteamServersDisconnected_t::with_result(reason));
    client.change_connection(false)
}

/// Brings the connection in line with what the server wants and the network allows.
pub fn advance(client: &mut Client) -> Result<()> {
    let (is_online, can_reach_steam) = (client.online, client.can_reach_steam);
    let Some(logon) = &mut run(client).logon else {
        return Ok(());
    };
    let has_reported_failure = std::mem::replace(&mut logon.has_reported_failure, !can_reach_steam);
    if can_reach_steam && !is_online {
        let token = logon.token.clone();
        return connect(client, token.as_deref());
    }
    if !can_reach_steam && is_online {
        disconnect(client, EResult::NoConnection)?;
    }
    if !can_reach_steam && !has_reported_failure {
        client.post(SteamServerConnectFailure_t {
            m_eResult: EResult::NoConnection,
            m_bStillRetrying: 1,
        });
    }
    Ok(())
}

fn begin(client: &mut Client, token: Option<&str>) -> Result<()> {
    run(client).logon.get_or_insert(Logon {
        token: token.map(str::to_owned),
        has_reported_failure: false,
    });
    Ok(())
}

impl GameServer {
    pub fn log_on(client: &mut Client, token: &str) -> Result<()> {
        begin(client, Some(token))
    }

    pub fn log_on_anonymous(client: &mut Client) -> Result<()> {
        begin(client, None)
    }

    pub fn log_off(client: &mut Client) -> Result<()> {
        run(client).logon = None;
        if client.online {
            disconnect(client, EResult::OK)?;
        }
        client.user = Client::NOBODY;
        Ok(())
    }

    pub fn b_logged_on(client: &mut Client) -> Result<bool> {
        Ok(client.online)
    }

    pub fn b_secure(client: &mut Client) -> Result<bool> {
        Ok(info::describe(client).is_secure)
    }

    pub fn get_steam_id(client: &mut Client) -> Result<u64> {
        Ok(if client.user == Client::NOBODY {
            UNASSIGNED_ID
        } else {
            client.user
        })
    }

    pub fn get_public_ip(client: &mut Client) -> Result<SteamIPAddress_t> {
        let mut address = SteamIPAddress_t::default();
        if client.online {
            address.__bindgen_anon_1.m_unIPv4 = info::describe(client).ip;
        }
        Ok(address)
    }

    pub fn was_restart_requested(client: &mut Client) -> Result<bool> {
        Ok(std::mem::take(&mut run(client).is_restart_requested))
    }
}

/// Steam asks every game server of the app that is logged on to restart, as after an update of the game.
#[control(Server)]
fn request_server_restart(client: &mut Client) -> Result<()> {
    let servers = "app = ?1 AND user NOT IN (SELECT id FROM users)";
    notices::send(
        client,
        servers,
        client.app_id.into(),
        &ServerNotice::RestartRequested,
    )
}

/// For `sim.reset`: whether a game server other than this client's own is logged on.
#[control(Server, internal)]
fn has_other_servers(client: &mut Client) -> Result<bool> {
    sessions::reap(client, client.world.dir())?;
    let sql = "SELECT 1 FROM sessions WHERE user != ? AND user NOT IN (SELECT id FROM users)";
    Ok(client.world.value(sql, [client.user])?.unwrap_or(false))
}
