//! The game servers that are advertised: what Steam's master server and a query would say of each.
//!
//! A running server publishes itself here, and a test can make one up. The server browser reads both alike.
//! Names, tags and rules are bytes, because nothing makes a server send UTF-8.

mod scripted;

pub use scripted::Summary;

use crate::{features::users::sessions, prelude::*};
use rusqlite::Row;
use std::net::Ipv4Addr;

pub const FEATURE: Feature = Feature {
    player_disconnected: |client, steam_id, _| remove(client, steam_id).map(drop),
    ..Feature::NONE
};

/// `ip` is in host order. A server's players and rules are in the order of their `id`.
/// `game_server_ids` stays empty, and is there for its counter.
pub const ADDED_IN_FORMAT_3: &str = "
    CREATE TABLE game_servers (
        steam_id INTEGER PRIMARY KEY, app INTEGER NOT NULL, ip INTEGER NOT NULL, game_port INTEGER NOT NULL,
        query_port INTEGER NOT NULL, spectator_port INTEGER NOT NULL, name BLOB NOT NULL, spectator_name BLOB NOT NULL,
        map BLOB NOT NULL, directory BLOB NOT NULL, description BLOB NOT NULL, version BLOB NOT NULL,
        region BLOB NOT NULL, tags BLOB NOT NULL, game_data BLOB NOT NULL, players INTEGER NOT NULL,
        max_players INTEGER NOT NULL, bots INTEGER NOT NULL, has_password INTEGER NOT NULL, is_secure INTEGER NOT NULL,
        is_dedicated INTEGER NOT NULL, is_linux INTEGER NOT NULL, is_on_internet INTEGER NOT NULL,
        is_on_lan INTEGER NOT NULL, answers INTEGER NOT NULL, ping_ms INTEGER NOT NULL, is_scripted INTEGER NOT NULL
    );
    CREATE INDEX game_servers_by_ip ON game_servers (ip);
    CREATE TABLE game_server_players (
        id INTEGER PRIMARY KEY, server INTEGER NOT NULL, name BLOB NOT NULL, score INTEGER NOT NULL,
        joined INTEGER NOT NULL
    );
    CREATE INDEX game_server_players_by_server ON game_server_players (server);
    CREATE TABLE game_server_rules (
        id INTEGER PRIMARY KEY, server INTEGER NOT NULL, key BLOB NOT NULL, value BLOB NOT NULL
    );
    CREATE INDEX game_server_rules_by_server ON game_server_rules (server);
    CREATE TABLE game_server_ids (id INTEGER PRIMARY KEY AUTOINCREMENT);
";

#[derive(Clone, Default, PartialEq)]
pub struct Server {
    pub steam_id: u64,
    pub app_id: u32,
    /// In host order.
    pub ip: u32,
    pub game_port: u16,
    /// The game port, if the two are shared.
    pub query_port: u16,
    /// 0 if it has none.
    pub spectator_port: u16,
    pub name: Vec<u8>,
    pub spectator_name: Vec<u8>,
    pub map: Vec<u8>,
    pub directory: Vec<u8>,
    pub description: Vec<u8>,
    /// Such as `1.0.0.0`.
    pub version: Vec<u8>,
    pub region: Vec<u8>,
    /// Joined by commas, like `game_data`.
    pub tags: Vec<u8>,
    pub game_data: Vec<u8>,
    /// Includes the bots.
    pub players: i32,
    pub max_players: i32,
    pub bots: i32,
    pub has_password: bool,
    pub is_secure: bool,
    pub is_dedicated: bool,
    pub is_linux: bool,
    /// Steam's master server lists it.
    pub is_on_internet: bool,
    pub is_on_lan: bool,
    /// False for one that is listed, but answers no query.
    pub answers: bool,
    pub ping_ms: u32,
    /// A test made it up, and no process is behind it.
    pub is_scripted: bool,
}

impl Server {
    /// Where players connect, as `ip:port`.
    pub fn address(&self) -> String {
        format!("{}:{}", Ipv4Addr::from(self.ip), self.game_port)
    }
}

impl TryFrom<&Row<'_>> for Server {
    type Error = rusqlite::Error;

    fn try_from(row: &Row) -> rusqlite::Result<Self> {
        Ok(Self {
            steam_id: row.get(0)?,
            app_id: row.get(1)?,
            ip: row.get(2)?,
            game_port: row.get(3)?,
            query_port: row.get(4)?,
            spectator_port: row.get(5)?,
            name: row.get(6)?,
            spectator_name: row.get(7)?,
            map: row.get(8)?,
            directory: row.get(9)?,
            description: row.get(10)?,
            version: row.get(11)?,
            region: row.get(12)?,
            tags: row.get(13)?,
            game_data: row.get(14)?,
            players: row.get(15)?,
            max_players: row.get(16)?,
            bots: row.get(17)?,
            has_password: row.get(18)?,
            is_secure: row.get(19)?,
            is_dedicated: row.get(20)?,
            is_linux: row.get(21)?,
            is_on_internet: row.get(22)?,
            is_on_lan: row.get(23)?,
            answers: row.get(24)?,
            ping_ms: row.get(25)?,
            is_scripted: row.get(26)?,
        })
    }
}

#[derive(Clone, PartialEq)]
pub struct Player {
    pub name: Vec<u8>,
    pub score: i32,
    /// Seconds since 1970.
    pub joined: i64,
}

/// A key and its value.
pub type Rule = (Vec<u8>, Vec<u8>);

/// Every app's servers, by Steam id. One whose process has died is gone.
pub fn list(client: &Client) -> Result<Vec<Server>> {
    sessions::reap(client, client.world.dir())?;
    let sql = "SELECT * FROM game_servers ORDER BY steam_id";
    client.world.rows(sql, [])
}

/// The server that takes queries at an address. One whose process has died is gone.
pub fn find(client: &Client, ip: u32, query_port: u16) -> Result<Option<Server>> {
    sessions::reap(client, client.world.dir())?;
    let sql = "SELECT * FROM game_servers WHERE ip = ? AND query_port = ?";
    client.world.row(sql, (ip, query_port))
}

pub fn players(client: &Client, steam_id: u64) -> Result<Vec<Player>> {
    let sql = "SELECT name, score, joined FROM game_server_players WHERE server = ? ORDER BY id";
    let rows = client.world.rows(sql, [steam_id])?;
    let player = |(name, score, joined)| Player {
        name,
        score,
        joined,
    };
    Ok(rows.into_iter().map(player).collect())
}

pub fn rules(client: &Client, steam_id: u64) -> Result<Vec<Rule>> {
    let sql = "SELECT key, value FROM game_server_rules WHERE server = ? ORDER BY id";
    client.world.rows(sql, [steam_id])
}

/// Adds a server, or replaces what is said of it. Its players and rules stay.
pub fn publish(client: &Client, server: &Server) -> Result<()> {
    let sql =
        "REPLACE INTO game_servers VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)";
    let values = params![
        server.steam_id,
        server.app_id,
        server.ip,
        server.game_port,
        server.query_port,
        server.spectator_port,
        server.name,
        server.spectator_name,
        server.map,
        server.directory,
        server.description,
        server.version,
        server.region,
        server.tags,
        server.game_data,
        server.players,
        server.max_players,
        server.bots,
        server.has_password,
        server.is_secure,
        server.is_dedicated,
        server.is_linux,
        server.is_on_internet,
        server.is_on_lan,
        server.answers,
        server.ping_ms,
        server.is_scripted
    ];
    client.world.run(sql, values).map(drop)
}

pub fn replace_players<'a>(
    client: &Client,
    steam_id: u64,
    players: impl IntoIterator<Item = &'a Player>,
) -> Result<()> {
    let world = &client.world;
    let add = "INSERT INTO game_server_players (server, name, score, joined) VALUES (?, ?, ?, ?)";
    world.transaction(|| {
        world.run(
            "DELETE FROM game_server_players WHERE server = ?",
            [steam_id],
        )?;
        for player in players {
            world.run(add, (steam_id, &player.name, player.score, player.joined))?;
        }
        Ok(())
    })
}

pub fn add_rule(client: &Client, steam_id: u64, (key, value): &Rule) -> Result<()> {
    let sql = "INSERT INTO game_server_rules (server, key, value) VALUES (?, ?, ?)";
    client.world.run(sql, (steam_id, key, value)).map(drop)
}

pub fn replace_rules(client: &Client, steam_id: u64, rules: &[Rule]) -> Result<()> {
    let world = &client.world;
    world.transaction(|| {
        world.run("DELETE FROM game_server_rules WHERE server = ?", [steam_id])?;
        rules
            .iter()
            .try_for_each(|rule| add_rule(client, steam_id, rule))
    })
}

/// Returns false if there was no such server.
pub fn remove(client: &Client, steam_id: u64) -> Result<bool> {
    let world = &client.world;
    world.transaction(|| {
        replace_players(client, steam_id, [])?;
        replace_rules(client, steam_id, &[])?;
        Ok(world.run("DELETE FROM game_servers WHERE steam_id = ?", [steam_id])? > 0)
    })
}

/// An id of the type "anonymous game server" that no server of this world has had.
pub fn new_anonymous_id(client: &Client) -> Result<u64> {
    const BEFORE_FIRST: u64 = 0x0140_0001_0000_0000;
    client.world.transaction(|| {
        let add = "INSERT INTO game_server_ids DEFAULT VALUES RETURNING id";
        let number: u64 = client.world.value(add, [])?.unwrap_or_default();
        client.world.run("DELETE FROM game_server_ids", [])?;
        Ok(BEFORE_FIRST + number)
    })
}
