//! Accounts, whose games are running, and how one player's client hears of another's doings.

pub mod notices;
pub mod profiles;
pub mod sessions;

use crate::prelude::*;
use notices::{Notice, UserNotice};

pub const FEATURE: Feature = Feature {
    tables: "
        CREATE TABLE relationships (user, other, relationship INTEGER NOT NULL, PRIMARY KEY (user, other));
        CREATE TABLE profiles (
            user INTEGER PRIMARY KEY, state INTEGER, app INTEGER, server_ip INTEGER, server_port INTEGER,
            has_avatar INTEGER, is_limited INTEGER, ban TEXT
        );
        CREATE TABLE persona_names (id INTEGER PRIMARY KEY, user, name TEXT NOT NULL);
        CREATE INDEX persona_names_by_user ON persona_names (user);
        CREATE TABLE nicknames (user, other, nickname TEXT NOT NULL, PRIMARY KEY (user, other));
        CREATE TABLE sessions (id INTEGER PRIMARY KEY AUTOINCREMENT, user, app);
        CREATE TABLE notices (id INTEGER PRIMARY KEY, session, body TEXT NOT NULL);
        CREATE INDEX notices_by_session ON notices (session);
    ",
    start: sessions::start,
    connection_changed: sessions::follow_connection,
    stop: sessions::stop,
    frame: |client| {
        sessions::reap_now_and_then(client)?;
        notices::deliver(client)
    },
    notice_received: UserNotice::receive,
    runs_on_server: true,
    ..Feature::NONE
};

/// A game ban with no `ends_at` is for ever.
pub const ADDED_IN_FORMAT_2: &str = "
    ALTER TABLE profiles ADD COLUMN is_private INTEGER;
    ALTER TABLE profiles ADD COLUMN vanity_name TEXT;
    CREATE TABLE game_bans (app, user, started_at INTEGER NOT NULL, ends_at INTEGER, PRIMARY KEY (app, user));
";

#[derive(Default)]
pub struct State {
    /// Between `init` and `shutdown`.
    pub is_playing: bool,
    /// While playing and online.
    session: Option<sessions::Session>,
}

impl State {
    pub fn session_id(&self) -> Option<u64> {
        self.session.as_ref().map(|session| session.id)
    }
}

/// What `other` is to `user`.
pub fn relationship(client: &Client, user: u64, other: u64) -> Result<EFriendRelationship> {
    let sql = "
        SELECT coalesce((SELECT relationship FROM relationships WHERE user = ?1 AND other = ?2), ?3)
        FROM users WHERE id = ?2 AND id != ?1";
    let stated = client
        .world
        .value(sql, (user, storable(other), EFriendRelationship::Friend.0))?;
    Ok(stated.map_or(EFriendRelationship::None, EFriendRelationship))
}

/// SQLite has no room for an id above 2^63, and nothing in a world has one.
pub fn storable(id: u64) -> u64 {
    id.min(i64::MAX as u64)
}

/// The item at one of Steam's indices.
pub fn at<T>(items: impl IntoIterator<Item = T>, index: i32) -> Option<T> {
    items.into_iter().nth(usize::try_from(index).ok()?)
}

/// The first column of every row.
pub fn ids(client: &Client, sql: &str, values: impl rusqlite::Params) -> Result<Vec<u64>> {
    Ok(client
        .world
        .rows(sql, values)?
        .into_iter()
        .map(|(id,)| id)
        .collect())
}

/// Everyone in a world is a friend of everyone else, unless a relationship says otherwise.
pub fn friends(client: &Client) -> Result<std::collections::HashSet<u64>> {
    let sql = "
        SELECT id FROM users WHERE id != ?1
        AND id NOT IN (SELECT other FROM relationships WHERE user = ?1 AND relationship != ?2)";
    ids(client, sql, (client.user, EFriendRelationship::Friend.0)).map(FromIterator::from_iter)
}

/// Whether an id is that of a person, rather than of a lobby, a group or nothing.
pub fn is_player_id(id: u64) -> bool {
    id >> 32 == 0x0110_0001 && id as u32 != 0
}

/// Whether an id is that of a game server, with an account or anonymous.
pub fn is_server_id(id: u64) -> bool {
    [0x013, 0x014].contains(&(id >> 52))
}

#[derive(Deserialize, Default, JsonSchema)]
#[serde(deny_unknown_fields)]
struct UserOptions {
    /// The player's Steam level.
    level: Option<u16>,
    /// Whether they are a friend of this simulator's player. Players are friends unless this is
    /// false.
    friend: Option<bool>,
}

/// Adds a player to the world, or changes an existing one. Returns their Steam id.
///
/// @example
/// ```js
/// const bob = sim.addUser('bob', { level: 12 })
/// console.log(steam.friends.list().some((friend) => friend.steamId === bob)) // true
/// ```
#[control(Client)]
fn add_user(client: &mut Client, name: String, options: Option<UserOptions>) -> Result<String> {
    let id = client.world.player(&name)?;
    let options = options.unwrap_or_default();
    client.world.run(
        "UPDATE users SET level = coalesce(?, level) WHERE id = ?",
        (options.level, id),
    )?;
    if let Some(friend) = options.friend {
        let relationship = if friend {
            EFriendRelationship::Friend
        } else {
            EFriendRelationship::None
        };
        client.world.run(
            "REPLACE INTO relationships VALUES (?1, ?2, ?3), (?2, ?1, ?3)",
            (client.user, id, relationship.0),
        )?;
    }
    Ok(id.to_string())
}

impl User {
    pub fn get_steam_id(client: &mut Client) -> Result<u64> {
        Ok(client.user)
    }

    pub fn b_logged_on(client: &mut Client) -> Result<bool> {
        Ok(client.online)
    }

    pub fn get_player_steam_level(client: &mut Client) -> Result<i32> {
        Ok(client
            .world
            .value("SELECT level FROM users WHERE id = ?", [client.user])?
            .unwrap_or(0))
    }
}

impl Friends {
    pub fn get_persona_name(client: &mut Client) -> Result<Option<String>> {
        Ok(profiles::names(client, client.user)?.into_iter().next())
    }
}
