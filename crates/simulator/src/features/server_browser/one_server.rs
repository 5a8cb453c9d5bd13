//! Questions to one server. They need no connection to Steam's servers.

use super::{
    ask, describe,
    objects::{Method, Object},
};
use crate::{
    features::server_list::{self, Server},
    prelude::*,
};
use std::{collections::VecDeque, time::Instant};

pub struct Query {
    pub due: Instant,
    object: Object,
    /// The query ends with the last of these.
    methods: VecDeque<Method>,
}

pub fn next_call(client: &mut Client) -> Option<GameCall> {
    let now = client.instant();
    let queries = &mut client.features.server_browser.queries;
    let (&handle, query) = queries.iter_mut().find(|(_, query)| query.due <= now)?;
    let call = query.object.prepare(query.methods.pop_front()?);
    if query.methods.is_empty() {
        queries.remove(&handle);
    }
    Some(call)
}

/// `answer` gives what the game is told if the server answers.
fn start(
    client: &mut Client,
    (ip, port): (u32, u16),
    object: Option<Object>,
    answer: fn(&Client, &Server) -> Result<Vec<Method>>,
) -> Result<HServerQuery> {
    let Some(object) = object else {
        return Ok(HSERVERQUERY_INVALID);
    };
    let server = server_list::find(client, ip, port)?;
    let (due, server) = ask(client, server);
    let methods = match server {
        Some(server) => answer(client, &server)?.into(),
        None => [Method::Failed].into(),
    };
    let state = &mut client.features.server_browser;
    state.last_query += 1;
    let query = Query {
        due,
        object,
        methods,
    };
    state.queries.insert(state.last_query, query);
    Ok(state.last_query)
}

impl MatchmakingServers {
    pub fn ping_server(
        client: &mut Client,
        ip: u32,
        port: u16,
        response: *mut ISteamMatchmakingPingResponse,
    ) -> Result<HServerQuery> {
        start(client, (ip, port), Object::new(response), |_, server| {
            Ok(vec![Method::PingResponded(Box::new(describe(server)))])
        })
    }

    pub fn player_details(
        client: &mut Client,
        ip: u32,
        port: u16,
        response: *mut ISteamMatchmakingPlayersResponse,
    ) -> Result<HServerQuery> {
        start(
            client,
            (ip, port),
            Object::new(response),
            |client, server| {
                let players = server_list::players(client, server.steam_id)?.into_iter();
                let entries = players.map(|player| Method::AddPlayer {
                    name: player.name,
                    score: player.score,
                    seconds: (client.now() - player.joined).max(0) as f32,
                });
                Ok(entries.chain([Method::Complete]).collect())
            },
        )
    }

    pub fn server_rules(
        client: &mut Client,
        ip: u32,
        port: u16,
        response: *mut ISteamMatchmakingRulesResponse,
    ) -> Result<HServerQuery> {
        start(
            client,
            (ip, port),
            Object::new(response),
            |client, server| {
                let rules = server_list::rules(client, server.steam_id)?.into_iter();
                let entries = rules.map(|(key, value)| Method::AddRule { key, value });
                Ok(entries.chain([Method::Complete]).collect())
            },
        )
    }

    pub fn cancel_server_query(client: &mut Client, query: HServerQuery) -> Result<()> {
        client.features.server_browser.queries.remove(&query);
        Ok(())
    }
}
