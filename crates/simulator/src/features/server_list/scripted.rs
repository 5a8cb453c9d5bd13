//! Servers that a test makes up, and what a test can see of any server.

use super::{Player, Server};
use crate::{features::users::storable, prelude::*};
use indexmap::IndexMap;
use std::net::{Ipv4Addr, SocketAddrV4};

/// 198.18.0.0/15 is set aside for tests, so no real server has such an address.
const MADE_UP_NETWORK: Ipv4Addr = Ipv4Addr::new(198, 18, 0, 0);
const MADE_UP_ADDRESSES: u32 = 1 << 17;
const USUAL_GAME_PORT: u16 = 27015;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[schemars(title = "ScriptedServerPlayer")]
struct NewPlayer {
    name: Blob,
    /// Default: 0.
    score: Option<i32>,
    /// How long they have been on the server. Default: 0.
    seconds_played: Option<u32>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(untagged, expecting = "expected an object, or a list of pairs")]
enum Rules {
    ByName(IndexMap<String, Blob>),
    Pairs(Vec<(Blob, Blob)>),
}

/// A game server with no process behind it. Its texts may be any bytes.
#[derive(Deserialize, Default, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[schemars(title = "ScriptedServer")]
struct NewServer {
    /// Where players connect, as `ip:port`. Default: an address of its own in 198.18.0.0/15, with port 27015.
    address: Option<String>,
    /// Default: the port of `address`.
    query_port: Option<u16>,
    /// Default: none.
    spectator_port: Option<u16>,
    /// Default: the simulated game.
    app_id: Option<u32>,
    name: Option<Blob>,
    map: Option<Blob>,
    /// The game's or the mod's directory.
    directory: Option<Blob>,
    description: Option<Blob>,
    /// Default: `'1.0.0.0'`.
    version: Option<String>,
    tags: Option<Vec<Blob>>,
    /// Like `tags`, but only filters see it.
    game_data: Option<Vec<Blob>>,
    /// The people on the server. Default: none.
    players: Option<Vec<NewPlayer>>,
    /// Default: 0.
    bots: Option<u8>,
    /// Default: 16.
    max_players: Option<u8>,
    /// An object, or a list of `[key, value]` for keys that are bytes.
    rules: Option<Rules>,
    /// Default: false.
    has_password: Option<bool>,
    /// Whether VAC protects it. Default: false.
    secure: Option<bool>,
    /// Default: true.
    dedicated: Option<bool>,
    /// Whether it runs on Linux. Default: true.
    linux: Option<bool>,
    /// True puts it on the local network instead of the internet. Default: false.
    lan: Option<bool>,
    /// False leaves it listed, but it answers no query. Default: true.
    answers: Option<bool>,
    /// Default: 20.
    ping_ms: Option<u16>,
}

/// Steam passes text as C strings, so it ends at a NUL.
fn c_text(text: Blob) -> Vec<u8> {
    let mut bytes = text.into_bytes();
    bytes.truncate(bytes.iter().take_while(|&&byte| byte != 0).count());
    bytes
}

fn joined(words: Option<Vec<Blob>>) -> Vec<u8> {
    Vec::from_iter(words.into_iter().flatten().map(c_text)).join(&b',')
}

fn choose_address(given: Option<&str>, steam_id: u64) -> Result<SocketAddrV4> {
    let Some(given) = given else {
        let ip = MADE_UP_NETWORK.to_bits() + steam_id as u32 % MADE_UP_ADDRESSES;
        return Ok(SocketAddrV4::new(ip.into(), USUAL_GAME_PORT));
    };
    given.parse().map_err(|_| {
        Error::invalid("address must be an IPv4 address with a port, such as '192.0.2.1:27015'.")
    })
}

fn add(client: &Client, new: NewServer) -> Result<Server> {
    let steam_id = super::new_anonymous_id(client)?;
    let address = choose_address(new.address.as_deref(), steam_id)?;
    let (ip, query_port) = (
        address.ip().to_bits(),
        new.query_port.unwrap_or(address.port()),
    );
    if super::find(client, ip, query_port)?.is_some() {
        let problem = format!(
            "a server already takes queries at {}:{query_port}.",
            address.ip()
        );
        return Err(Error::invalid(problem));
    }

    let mut players = Vec::new();
    for player in new.players.unwrap_or_default() {
        players.push(Player {
            name: c_text(player.name),
            score: player.score.unwrap_or(0),
            joined: client.now() - i64::from(player.seconds_played.unwrap_or(0)),
        });
    }
    let pairs = match new.rules {
        Some(Rules::Pairs(pairs)) => pairs,
        Some(Rules::ByName(rules)) => Vec::from_iter(
            rules
                .into_iter()
                .map(|(key, value)| (Blob::Text(key), value)),
        ),
        None => Vec::new(),
    };
    let rules = Vec::from_iter(
        pairs
            .into_iter()
            .map(|(key, value)| (c_text(key), c_text(value))),
    );

    let text = |given: Option<Blob>| given.map(c_text).unwrap_or_default();
    let bots = i32::from(new.bots.unwrap_or(0));
    let is_on_lan = new.lan.unwrap_or(false);
    let server = Server {
        steam_id,
        app_id: new.app_id.unwrap_or(client.app_id),
        ip,
        game_port: address.port(),
        query_port,
        spectator_port: new.spectator_port.unwrap_or(0),
        name: text(new.name),
        map: text(new.map),
        directory: text(new.directory),
        description: text(new.description),
        version: new.version.as_deref().unwrap_or("1.0.0.0").into(),
        tags: joined(new.tags),
        game_data: joined(new.game_data),
        players: players.len() as i32 + bots,
        max_players: new.max_players.unwrap_or(16).into(),
        bots,
        has_password: new.has_password.unwrap_or(false),
        is_secure: new.secure.unwrap_or(false),
        is_dedicated: new.dedicated.unwrap_or(true),
        is_linux: new.linux.unwrap_or(true),
        is_on_internet: !is_on_lan,
        is_on_lan,
        answers: new.answers.unwrap_or(true),
        ping_ms: new.ping_ms.unwrap_or(20).into(),
        is_scripted: true,
        ..Server::default()
    };
    super::publish(client, &server)?;
    super::replace_players(client, steam_id, &players)?;
    super::replace_rules(client, steam_id, &rules)?;
    Ok(server)
}

/// A game server that is advertised. Bytes that are not UTF-8 come as U+FFFD.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(title = "SimulatedServer")]
pub struct Summary {
    steam_id: String,
    app_id: u32,
    /// Where players connect, as `ip:port`.
    address: String,
    query_port: u16,
    name: String,
    map: String,
    tags: Vec<String>,
    /// Includes the bots.
    players: i32,
    max_players: i32,
    bots: i32,
    /// True if `addServer` made it up.
    scripted: bool,
}

impl From<Server> for Summary {
    fn from(server: Server) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let tags = server.tags.split(|&byte| byte == b',');
        Self {
            steam_id: server.steam_id.to_string(),
            app_id: server.app_id,
            address: server.address(),
            query_port: server.query_port,
            name: text(&server.name),
            map: text(&server.map),
            tags: tags.filter(|tag| !tag.is_empty()).map(text).collect(),
            players: server.players,
            max_players: server.max_players,
            bots: server.bots,
            scripted: server.is_scripted,
        }
    }
}

/// Makes up a game server for the server browser to find. No process is behind it, so nobody can connect to it.
///
/// @example
/// ```js
/// sim.addServer({ name: 'Ring one', map: 'ring', tags: ['coop'], players: [{ name: 'bob' }] })
/// ```
#[control(Server)]
fn add_server(client: &mut Client, server: Option<NewServer>) -> Result<Summary> {
    let add = || add(client, server.unwrap_or_default());
    client.world.transaction(add).map(Summary::from)
}

/// Removes a server that `addServer` made up.
#[control(Server)]
fn remove_server(client: &mut Client, steam_id: BigId) -> Result<()> {
    let id = storable(steam_id.0.parse().unwrap_or(0));
    let sql = "SELECT 1 FROM game_servers WHERE steam_id = ? AND is_scripted";
    if client.world.value::<bool>(sql, [id])?.is_none() {
        return Err(Error::not_found(
            "addServer has made no server with that Steam id.",
        ));
    }
    super::remove(client, id).map(drop)
}

/// Returns the game servers that are advertised, both running and made up.
#[control(Server)]
fn list_servers(client: &mut Client) -> Result<Vec<Summary>> {
    Ok(super::list(client)?
        .into_iter()
        .map(Summary::from)
        .collect())
}
