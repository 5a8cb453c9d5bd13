//! A running game server. It has a [`Client`] of its own, which is online while the server is logged on.

mod a2s;
mod info;
mod logon;
mod players;
mod queries;

use crate::{
    features::{
        server_list::{Player, Rule, Server},
        users::notices::Notice,
    },
    prelude::*,
};
use indexmap::IndexMap;
use std::net::Ipv4Addr;

pub const FEATURE: Feature = Feature {
    runs_on_server: true,
    configure: |client, app| {
        client.features.game_server.required_version = app.read::<Options>()?.server_version;
        Ok(())
    },
    frame: |client| {
        if client.is_server {
            logon::advance(client)?;
            queries::serve(client);
        }
        Ok(())
    },
    reachability_changed: logon::advance,
    notice_received: logon::ServerNotice::receive,
    ..Feature::NONE
};

#[app_options(Server)]
struct Options {
    /// The oldest version of game server that Steam lists, such as `'1.0.2.0'`. An older one is asked to restart.
    /// Default: any version will do.
    server_version: Option<String>,
}

#[derive(Default)]
pub struct State {
    required_version: Option<String>,
    run: Run,
}

/// From the server's `init` to its `shutdown`.
#[derive(Default)]
struct Run {
    mode: EServerMode,
    /// As the server has set it. `info::describe` adds what Steam knows.
    info: Server,
    rules: Vec<Rule>,
    /// People and bots, by Steam id.
    players: IndexMap<u64, Player>,
    bots_made: u64,
    group: Option<u64>,
    is_advertised: bool,
    is_restart_requested: bool,
    /// From `LogOn` to `LogOff`.
    logon: Option<logon::Logon>,
    queries: queries::Queries,
}

fn run(client: &mut Client) -> &mut Run {
    &mut client.features.game_server.run
}

impl Api {
    /// The server is only ever on loopback, whichever address it asks for.
    #[expect(clippy::too_many_arguments, reason = "they are Valve's")]
    pub fn steam_internal_game_server_init_v2(
        client: &mut Client,
        _: u32,
        game_port: u16,
        query_port: u16,
        mode: EServerMode,
        version: &str,
        _: &str,
        message: &mut SteamErrMsg,
    ) -> Result<ESteamAPIInitResult> {
        let is_shared = query_port == STEAMGAMESERVER_QUERY_PORT_SHARED;
        let queries =
            match queries::Queries::open((!is_shared).then_some(query_port), client.random.u64(..))
            {
                Ok(queries) => queries,
                Err(error) => {
                    fill_text(
                        message,
                        &format!("The query port {query_port} cannot be opened: {error}."),
                    );
                    return Ok(ESteamAPIInitResult::FailedGeneric);
                }
            };
        let result = client.start_session(true, message)?;
        if result == ESteamAPIInitResult::OK {
            let info = Server {
                app_id: client.app_id,
                ip: Ipv4Addr::LOCALHOST.to_bits(),
                game_port,
                query_port: if is_shared { game_port } else { query_port },
                version: version.into(),
                is_linux: cfg!(target_os = "linux"),
                is_on_lan: true,
                answers: true,
                ping_ms: 1,
                ..Server::default()
            };
            *run(client) = Run {
                mode,
                info,
                queries,
                ..Run::default()
            };
        }
        Ok(result)
    }

    pub fn steam_game_server_shutdown(client: &mut Client) -> Result<()> {
        let logged_off = GameServer::log_off(client);
        *run(client) = Run::default();
        client.end_session().and(logged_off)
    }
}
