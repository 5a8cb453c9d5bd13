//! The server browser, which reads `server_list`.
//!
//! Its answers are no callbacks. Steam calls the game's own C++ objects, from inside a frame, and so does this.

mod filters;
mod lists;
mod objects;
mod one_server;
mod saved;

use crate::{features::server_list::Server, prelude::*};
use std::{
    collections::BTreeMap,
    time::{Duration, Instant},
};

pub const FEATURE: Feature = Feature {
    // What the last run leaked has been counted, and its objects are gone.
    start: |client| {
        client.features.server_browser.lists.clear();
        client.features.server_browser.queries.clear();
        Ok(())
    },
    frame: |client| {
        if is_due_within(client, Duration::ZERO) {
            client.call_game(|client| {
                lists::next_call(client).or_else(|| one_server::next_call(client))
            });
        }
        Ok(())
    },
    stop: saved::stop_advertising,
    open_handles: |client| {
        let state = &client.features.server_browser;
        vec![
            ("serverLists", state.lists.len()),
            ("serverQueries", state.queries.len()),
        ]
    },
    has_traffic: is_due_within,
    ..Feature::NONE
};

pub use saved::ADDED_IN_FORMAT_3;

/// How long it takes to give up on a server. Steam takes seconds.
const SILENCE: Duration = Duration::from_millis(100);

#[derive(Default)]
pub struct State {
    /// By handle.
    lists: BTreeMap<usize, lists::List>,
    /// The last list to be released, kept so that a late read finds poison.
    released: Option<lists::List>,
    queries: BTreeMap<HServerQuery, one_server::Query>,
    last_query: HServerQuery,
    answers_to_lose: u32,
    is_advertising: bool,
}

fn is_due_within(client: &Client, time: Duration) -> bool {
    let state = &client.features.server_browser;
    let until = client.instant() + time;
    let lists = state.lists.values().filter_map(lists::List::next_due);
    let queries = state.queries.values().map(|query| query.due);
    lists.chain(queries).any(|due| due <= until)
}

/// Sends a query to a server, if there is one. Returns when the outcome is known, and the server if it answers.
fn ask(client: &mut Client, server: Option<Server>) -> (Instant, Option<Server>) {
    let sent = client.instant() + client.dispatch.latency;
    let to_lose = &mut client.features.server_browser.answers_to_lose;
    match server.filter(|server| server.answers) {
        Some(_) if *to_lose > 0 => {
            *to_lose -= 1;
            (sent + SILENCE, None)
        }
        Some(server) => (
            sent + Duration::from_millis(server.ping_ms.into()),
            Some(server),
        ),
        None => (sent + SILENCE, None),
    }
}

/// Loses the next answers of game servers on their way to the player's server browser, as a busy network does.
///
/// @example
/// ```js
/// sim.addServer({ name: 'Ring one' })
/// sim.loseServerAnswers(1)
/// await steam.servers.list({ retry: true }) // It still finds the server.
/// ```
#[control(Server, local)]
fn lose_server_answers(client: &mut Client, count: u32) -> Result<()> {
    client.features.server_browser.answers_to_lose = count;
    Ok(())
}

/// Steam's description of a server that has answered. Texts are cut to fit, even inside a character.
fn describe(server: &Server) -> gameserveritem_t {
    // Steam reports 1.0.2.3 as 1023.
    let digits = server.version.iter().filter(|byte| byte.is_ascii_digit());
    let version = String::from_iter(digits.map(|&digit| char::from(digit)));
    let mut item = gameserveritem_t {
        m_NetAdr: address_of(server),
        m_nPing: server.ping_ms as i32,
        m_bHadSuccessfulResponse: 1,
        m_nAppID: server.app_id,
        m_nPlayers: server.players,
        m_nMaxPlayers: server.max_players,
        m_nBotPlayers: server.bots,
        m_bPassword: server.has_password.into(),
        m_bSecure: server.is_secure.into(),
        m_nServerVersion: version.parse().unwrap_or(0),
        m_steamID: CSteamID(server.steam_id),
        ..Default::default()
    };
    fill_bytes(&mut item.m_szServerName, &server.name);
    fill_bytes(&mut item.m_szMap, &server.map);
    fill_bytes(&mut item.m_szGameDir, &server.directory);
    fill_bytes(&mut item.m_szGameDescription, &server.description);
    fill_bytes(&mut item.m_szGameTags, &server.tags);
    item
}

fn address_of(server: &Server) -> servernetadr_t {
    servernetadr_t {
        m_usConnectionPort: server.game_port,
        m_usQueryPort: server.query_port,
        m_unIP: server.ip,
    }
}
