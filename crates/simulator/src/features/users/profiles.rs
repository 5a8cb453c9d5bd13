//! What others see of a player. One with a running game is online and playing it; a test can say the rest.

use super::{notices, sessions, storable};
use crate::prelude::*;
use std::net::Ipv4Addr;

pub struct Profile {
    pub state: EPersonaState,
    pub app: Option<u32>,
    pub server: Option<(u32, u16)>,
    pub has_avatar: bool,
    pub is_limited: bool,
    /// `vac` or `publisher`.
    pub ban: Option<String>,
}

pub fn load(client: &Client, user: u64) -> Result<Profile> {
    let sql = "
        SELECT state, coalesce((SELECT app FROM sessions WHERE user = ?1 ORDER BY id DESC), nullif(app, 0)),
            nullif(server_ip, 0), server_port, coalesce(has_avatar, id IS NOT NULL), coalesce(is_limited, 0),
            coalesce(nullif(ban, 'none'), (
                SELECT 'publisher' FROM game_bans AS it
                WHERE it.user = ?1 AND it.app = ?2 AND (ends_at IS NULL OR ends_at > ?3)
            ))
        FROM (SELECT 1) LEFT JOIN users ON id = ?1 LEFT JOIN profiles ON user = ?1";
    type Row = (
        Option<i32>,
        Option<u32>,
        Option<u32>,
        Option<u16>,
        bool,
        bool,
        Option<String>,
    );
    let values = (storable(user), client.app_id, client.now());
    let (state, app, ip, port, has_avatar, is_limited, ban): Row =
        client.world.row(sql, values)?.unwrap_or_default();
    let usual = if app.is_some() {
        EPersonaState::Online
    } else {
        EPersonaState::Offline
    };
    let state = state.map_or(usual, EPersonaState);
    let is_hidden =
        user != client.user && [EPersonaState::Offline, EPersonaState::Invisible].contains(&state);
    Ok(Profile {
        state: if is_hidden {
            EPersonaState::Offline
        } else {
            state
        },
        app: app.filter(|_| !is_hidden),
        server: ip.zip(port),
        has_avatar,
        is_limited,
        ban,
    })
}

/// Whether the Web API keeps the player's friends, stats and achievements to itself.
pub fn is_private(client: &Client, user: u64) -> Result<bool> {
    let sql = "SELECT 1 FROM profiles WHERE user = ? AND is_private";
    Ok(client.world.value(sql, [user])?.unwrap_or(false))
}

/// The current name, then the earlier ones. Empty if there is no such player.
pub fn names(client: &Client, user: u64) -> Result<Vec<String>> {
    let sql = "SELECT id, name FROM persona_names WHERE user = ?1 UNION SELECT 0, name FROM users WHERE id = ?1 ORDER BY 1 DESC";
    Ok(client
        .world
        .rows::<(u64, String)>(sql, [storable(user)])?
        .into_iter()
        .map(|(_, name)| name)
        .collect())
}

// In the order of `EPersonaState`.
#[derive(Deserialize, Clone, Copy, PartialEq, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum State {
    Offline,
    Online,
    Busy,
    Away,
    Snooze,
    LookingToTrade,
    LookingToPlay,
    Invisible,
}

// In the order of `EFriendRelationship`.
#[derive(Deserialize, Clone, Copy, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum Relationship {
    None,
    Blocked,
    RequestReceived,
    Friend,
    RequestSent,
    Ignored,
    IgnoredFriend,
}

impl Relationship {
    fn seen_from_other_side(self) -> Self {
        match self {
            Self::RequestReceived => Self::RequestSent,
            Self::RequestSent => Self::RequestReceived,
            Self::Friend | Self::IgnoredFriend => Self::Friend,
            Self::None | Self::Blocked | Self::Ignored => Self::None,
        }
    }
}

#[derive(Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum Ban {
    None,
    Vac,
    Publisher,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Server {
    ip: Ipv4Addr,
    port: u16,
}

/// Changes to a player's profile. A field that is left out stays as it is.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[schemars(title = "SimulatedProfile")]
struct Changes {
    /// A new persona name. Controls still know the player by their original name.
    name: Option<String>,
    /// The nickname that this simulator's player has given them. `''` removes the nickname.
    nickname: Option<String>,
    /// The player's status. Default: `'online'` while they are in a game, otherwise `'offline'`. A
    /// player who goes offline leaves their lobbies, and their session tickets stop working.
    state: Option<State>,
    /// What they are to this simulator's player. Default: `'friend'`.
    relationship: Option<Relationship>,
    /// The game that a scripted player is in, or 0 for none.
    app_id: Option<u32>,
    /// The game server that the player is on. Setting `appId` again clears it.
    server: Option<Server>,
    /// Whether the player has an avatar. Default: true.
    avatar: Option<bool>,
    /// Whether the account is limited. A limited account cannot join lobbies.
    limited: Option<bool>,
    /// The player's ban. Auth sessions with a banned player fail.
    ban: Option<Ban>,
    /// Whether the profile is private. The Web API then refuses to give the player's friends, stats
    /// and achievements.
    private: Option<bool>,
    /// The name in the address of the player's profile, as in `steamcommunity.com/id/<name>`.
    vanity_name: Option<String>,
}

fn store(client: &Client, user: u64, changes: &Changes) -> Result<()> {
    let world = &client.world;
    world.run("INSERT OR IGNORE INTO profiles (user) VALUES (?)", [user])?;
    // A new game is not on the old one's server.
    let server = changes
        .server
        .as_ref()
        .map(|it| (u32::from(it.ip), it.port))
        .or(changes.app_id.map(|_| (0, 0)));
    let (ip, port) = server.unzip();
    let sql = "
        UPDATE profiles SET state = coalesce(?, state), app = coalesce(?, app), server_ip = coalesce(?, server_ip),
            server_port = coalesce(?, server_port), has_avatar = coalesce(?, has_avatar),
            is_limited = coalesce(?, is_limited), ban = coalesce(?, ban), is_private = coalesce(?, is_private),
            vanity_name = coalesce(?, vanity_name) WHERE user = ?";
    let (state, ban) = (
        changes.state.map(|state| state as i32),
        serde_json::to_value(&changes.ban)?,
    );
    world.run(
        sql,
        (
            state,
            changes.app_id,
            ip,
            port,
            changes.avatar,
            changes.limited,
            ban.as_str(),
            changes.private,
            &changes.vanity_name,
            user,
        ),
    )?;
    if changes.ban.is_some() {
        world.run("DELETE FROM game_bans WHERE user = ?", [user])?;
    }
    if let Some(name) = &changes.name {
        world.run(
            "INSERT INTO persona_names (user, name) VALUES (?, ?)",
            (user, name),
        )?;
    }
    if let Some(nickname) = &changes.nickname {
        world.run(
            "REPLACE INTO nicknames VALUES (?, ?, ?)",
            (client.user, user, nickname),
        )?;
    }
    if let Some(relationship) = changes.relationship {
        let values = (
            client.user,
            user,
            relationship as i32,
            relationship.seen_from_other_side() as i32,
        );
        world.run(
            "REPLACE INTO relationships VALUES (?1, ?2, ?3), (?2, ?1, ?4)",
            values,
        )?;
        notices::tell(
            client,
            user,
            &notices::persona(client.user, &[EPersonaChange::RelationshipChanged]),
        )?;
    }
    Ok(())
}

/// Changes the given fields of a player's profile, and tells their friends.
///
/// @example
/// ```js
/// sim.setProfile('bob', { state: 'away', nickname: 'Bobby' })
/// ```
#[control(Social)]
fn set_profile(client: &mut Client, user: String, profile: Changes) -> Result<()> {
    use EPersonaChange as Flag;
    let flags = |all: &[(bool, Flag)]| {
        all.iter()
            .filter(|(is_set, _)| *is_set)
            .map(|it| it.1)
            .collect::<Vec<_>>()
    };
    let public = flags(&[
        (profile.name.is_some(), Flag::Name),
        (profile.state.is_some(), Flag::Status),
        (profile.app_id.is_some(), Flag::GamePlayed),
        (profile.server.is_some(), Flag::GameServer),
        (profile.avatar.is_some(), Flag::Avatar),
    ]);
    let mut own = flags(&[
        (profile.nickname.is_some(), Flag::Nickname),
        (profile.relationship.is_some(), Flag::RelationshipChanged),
    ]);
    own.extend(&public);
    notices::act(client, |client| {
        let user = client.world.player(&user)?;
        store(client, user, &profile)?;
        if profile.state == Some(State::Offline) {
            sessions::disconnect(client, user, client.app_id)?;
        }
        if !public.is_empty() {
            let others = format!("{} AND user != {}", notices::FRIENDS, client.user);
            notices::send(client, &others, user, &notices::persona(user, &public))?;
        }
        if own.is_empty() {
            Ok(())
        } else {
            notices::tell(client, client.user, &notices::persona(user, &own))
        }
    })
}

/// Puts a scripted player in this game. One with a process of their own needs no telling.
pub fn start_playing(client: &Client, user: u64) -> Result<()> {
    let sql = "
        INSERT INTO profiles (user, app) SELECT ?1, ?2 WHERE ?1 != ?3 AND ?1 NOT IN (SELECT user FROM sessions)
        ON CONFLICT DO UPDATE SET app = ?2, state = nullif(state, 0)";
    client
        .world
        .run(sql, (user, client.app_id, client.user))
        .map(drop)
}

/// Sets the game server that a player is on. An `ip` of 0 is none.
pub fn set_server(client: &Client, user: u64, ip: u32, port: u16) -> Result<()> {
    let sql = "
        INSERT INTO profiles (user, server_ip, server_port) VALUES (?1, ?2, ?3)
        ON CONFLICT DO UPDATE SET server_ip = ?2, server_port = ?3";
    client.world.run(sql, (user, ip, port)).map(drop)
}
