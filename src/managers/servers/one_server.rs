//! Questions to one server. They go straight to its query port, and not through Steam's servers.

use super::{
    address::Address,
    item::ListedServer,
    query::Query,
    responses::{Entry, PingResponse, Player, Response, Rule},
};
use crate::runtime::*;

/// A player or a bot on a game server.
#[derive(ToJs)]
pub struct ListedPlayer {
    name: String,
    score: i32,
    /// How long the player has been on the server.
    seconds_played: f32,
}

/// One of a server's rules, exactly as the server sent it.
#[derive(ToJs)]
pub struct RawServerRule {
    key: Bytes,
    value: Bytes,
}

fn no_answer(address: Address) -> Error {
    Error::not_found(format!(
        "no server answered at {}. Check that it is running, and that this is its query port and not its game port.",
        address.0
    ))
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

async fn read_all<T>(mut query: Query<Entry<T>>, address: Address) -> Result<Vec<T>>
where
    Entry<T>: Response,
{
    let mut entries = Vec::new();
    loop {
        match query.next().await {
            Entry::Next(entry) => entries.push(entry),
            Entry::Failed => return Err(no_answer(address)),
            Entry::Complete => return Ok(entries),
        }
    }
}

async fn read_rules(steam: &Steam, address: Address) -> Result<Vec<Rule>> {
    // SAFETY: the object outlives the query.
    let query = Query::<Entry<Rule>>::of_one_server(steam, |api, object| unsafe {
        api.server_rules(address.ip(), address.port(), object)
    });
    read_all(query.await?, address).await
}

#[manager("servers")]
impl OneServer {
    /// Asks one server about itself, and measures its ping.
    ///
    /// @throws `NotFound` if the server does not answer.
    /// @example
    /// ```js
    /// const { name, players, pingMs } = await steam.servers.ping('192.0.2.1:27016')
    /// ```
    pub async fn ping(steam: &Steam, query_address: Address) -> Result<ListedServer> {
        // SAFETY: the object outlives the query.
        let query = Query::<PingResponse>::of_one_server(steam, |api, object| unsafe {
            api.ping_server(query_address.ip(), query_address.port(), object)
        });
        let PingResponse(server) = query.await?.next().await;
        server.ok_or_else(|| no_answer(query_address))
    }

    /// Asks a server who is playing on it.
    ///
    /// @throws `NotFound` if the server does not answer.
    pub async fn list_players(steam: &Steam, query_address: Address) -> Result<Vec<ListedPlayer>> {
        // SAFETY: the object outlives the query.
        let query = Query::<Entry<Player>>::of_one_server(steam, |api, object| unsafe {
            api.player_details(query_address.ip(), query_address.port(), object)
        });
        let players = read_all(query.await?, query_address).await?;
        let describe = |player: Player| ListedPlayer {
            name: text(&player.name),
            score: player.score,
            // JSON has no way to write what is not a number.
            seconds_played: if player.seconds.is_finite() {
                player.seconds
            } else {
                0.0
            },
        };
        Ok(players.into_iter().map(describe).collect())
    }

    /// Asks a server for its rules: the keys and values that it publishes. Bytes that are not UTF-8 become
    /// U+FFFD.
    ///
    /// @throws `NotFound` if the server does not answer.
    pub async fn get_rules(
        steam: &Steam,
        query_address: Address,
    ) -> Result<Record<String, String>> {
        let rules = read_rules(steam, query_address).await?;
        let as_text = |rule: &Rule| (text(&rule.key), text(&rule.value));
        Ok(Record(rules.iter().map(as_text).collect()))
    }

    /// Asks a server for its rules as exact bytes and in their order, for a game that packs binary data into
    /// them.
    ///
    /// @throws `NotFound` if the server does not answer.
    pub async fn list_raw_rules(
        steam: &Steam,
        query_address: Address,
    ) -> Result<Vec<RawServerRule>> {
        let rules = read_rules(steam, query_address).await?;
        let as_bytes = |rule: Rule| RawServerRule {
            key: Bytes(rule.key),
            value: Bytes(rule.value),
        };
        Ok(rules.into_iter().map(as_bytes).collect())
    }
}
