//! A game server's copies of players' stats. It can write only what is `server_only`.

use super::{
    Session,
    schema::StatType,
    server::{self, StatValue},
    stats::{blend, plain, write},
};
use crate::{features::users::storable, prelude::*};
use std::collections::HashMap;

#[app_options(Server)]
struct Options {
    /// Whether game servers run at an address that Steamworks lists as official. If not, Steam refuses to store the
    /// stats and achievements that they set. Default: true.
    official_servers: Option<bool>,
}

#[derive(Default)]
pub struct State {
    is_official: bool,
    fetched: HashMap<u64, Session>,
}

impl State {
    pub fn new(app: &mut AppOptions) -> Result<Self> {
        Ok(Self {
            is_official: app.read::<Options>()?.official_servers.unwrap_or(true),
            fetched: HashMap::new(),
        })
    }
}

/// For a player who has left the server. What was not stored is lost.
pub fn unload(client: &mut Client, user: u64) {
    if client
        .features
        .user_stats
        .game_server
        .fetched
        .remove(&user)
        .is_some()
    {
        client.post(GSStatsUnloaded_t {
            m_steamIDUser: CSteamID(user),
        });
    }
}

/// Reading a stat as the other type fails.
fn get(client: &Client, user: u64, name: &str, as_integer: bool) -> Option<f64> {
    let state = &client.features.user_stats;
    let stat = state.schema.stats.get(name)?;
    let value = state
        .game_server
        .fetched
        .get(&user)?
        .current
        .stat(name, stat)
        .value;
    ((stat.r#type == StatType::Integer) == as_integer).then_some(value)
}

fn set(
    client: &mut Client,
    user: u64,
    name: &str,
    kind: StatType,
    next: impl FnOnce(StatValue, Option<f64>) -> StatValue,
) -> bool {
    let state = &mut client.features.user_stats;
    let stat = state
        .schema
        .stats
        .get(name)
        .filter(|stat| stat.r#type == kind && stat.server_only);
    let (Some(stat), Some(session)) = (stat, state.game_server.fetched.get_mut(&user)) else {
        return false;
    };
    write(session, name, stat, next);
    true
}

fn set_achievement(client: &mut Client, user: u64, name: &str, is_unlocked: bool) -> bool {
    let (now, state) = (client.now(), &mut client.features.user_stats);
    let is_writable = state
        .schema
        .achievements
        .get(name)
        .is_some_and(|it| it.server_only);
    let Some(session) = state
        .game_server
        .fetched
        .get_mut(&user)
        .filter(|_| is_writable)
    else {
        return false;
    };
    if is_unlocked {
        session
            .current
            .achievements
            .entry(name.to_owned())
            .or_insert(now);
    } else {
        session.current.achievements.remove(name);
    }
    true
}

fn fetch(client: &mut Client, user: u64) -> Result<EResult> {
    if !client.online {
        return Ok(EResult::NoConnection);
    }
    if client
        .world
        .find_player(&storable(user).to_string())?
        .is_none()
    {
        return Ok(EResult::Fail);
    }
    let progress = server::load(client, user)?;
    let has_none = progress.stats.is_empty() && progress.achievements.is_empty();
    let session = Session {
        current: progress.clone(),
        stored: progress,
        ..Session::default()
    };
    client
        .features
        .user_stats
        .game_server
        .fetched
        .insert(user, session);
    Ok(if has_none { EResult::Fail } else { EResult::OK })
}

fn store(client: &mut Client, user: u64) -> Result<EResult> {
    if !client.online {
        return Ok(EResult::NoConnection);
    }
    let (now, state) = (client.now(), &mut client.features.user_stats);
    let Some(session) = state.game_server.fetched.get_mut(&user) else {
        return Ok(EResult::Fail);
    };
    if !state.game_server.is_official {
        return Ok(EResult::AccessDenied);
    }
    let changes = server::gather_changes(&state.schema, session, now);
    session.stored = session.current.clone();
    let is_valid = std::mem::take(&mut session.broken).is_empty();
    server::apply(client, user, &changes)?;
    Ok(if is_valid {
        EResult::OK
    } else {
        EResult::InvalidParam
    })
}

impl GameServerStats {
    pub fn request_user_stats(
        client: &mut Client,
        user: u64,
    ) -> Result<ApiCall<GSStatsReceived_t>> {
        let result = fetch(client, user)?;
        Ok(client.answer(GSStatsReceived_t {
            m_eResult: result,
            m_steamIDUser: CSteamID(user),
        }))
    }

    pub fn store_user_stats(client: &mut Client, user: u64) -> Result<ApiCall<GSStatsStored_t>> {
        let result = store(client, user)?;
        Ok(client.answer(GSStatsStored_t {
            m_eResult: result,
            m_steamIDUser: CSteamID(user),
        }))
    }

    pub fn get_user_stat_int32(
        client: &mut Client,
        user: u64,
        name: &str,
        out: &mut i32,
    ) -> Result<bool> {
        Ok(get(client, user, name, true)
            .map(|value| *out = value as i32)
            .is_some())
    }

    pub fn get_user_stat_float(
        client: &mut Client,
        user: u64,
        name: &str,
        out: &mut f32,
    ) -> Result<bool> {
        Ok(get(client, user, name, false)
            .map(|value| *out = value as f32)
            .is_some())
    }

    pub fn get_user_achievement(
        client: &mut Client,
        user: u64,
        name: &str,
        out: &mut bool,
    ) -> Result<bool> {
        let state = &client.features.user_stats;
        let is_known = state.schema.achievements.contains_key(name);
        let Some(session) = state.game_server.fetched.get(&user).filter(|_| is_known) else {
            return Ok(false);
        };
        *out = session.current.achievements.contains_key(name);
        Ok(true)
    }

    pub fn set_user_stat_int32(
        client: &mut Client,
        user: u64,
        name: &str,
        value: i32,
    ) -> Result<bool> {
        Ok(set(
            client,
            user,
            name,
            StatType::Integer,
            plain(value.into()),
        ))
    }

    pub fn set_user_stat_float(
        client: &mut Client,
        user: u64,
        name: &str,
        value: f32,
    ) -> Result<bool> {
        Ok(set(
            client,
            user,
            name,
            StatType::Float,
            plain(value.into()),
        ))
    }

    pub fn update_user_avg_rate_stat(
        client: &mut Client,
        user: u64,
        name: &str,
        count: f32,
        length: f64,
    ) -> Result<bool> {
        Ok(length > 0.0
            && set(
                client,
                user,
                name,
                StatType::AverageRate,
                blend(count, length),
            ))
    }

    pub fn set_user_achievement(client: &mut Client, user: u64, name: &str) -> Result<bool> {
        Ok(set_achievement(client, user, name, true))
    }

    pub fn clear_user_achievement(client: &mut Client, user: u64, name: &str) -> Result<bool> {
        Ok(set_achievement(client, user, name, false))
    }
}
