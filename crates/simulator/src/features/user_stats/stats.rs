use super::{
    Session,
    schema::{Stat, StatType},
    server::{self, StatValue},
};
use crate::prelude::*;

/// The player's own stat, or that of a `user` who has been fetched. Reading it as the other type fails.
fn get(client: &Client, user: Option<u64>, name: &str, as_integer: bool) -> Option<f64> {
    let state = &client.features.user_stats;
    let stat = state
        .schema
        .stats
        .get(name)
        .filter(|stat| (stat.r#type == StatType::Integer) == as_integer)?;
    Some(state.progress_of(user)?.stat(name, stat).value)
}

fn set(
    client: &mut Client,
    name: &str,
    kind: StatType,
    next: impl FnOnce(StatValue, Option<f64>) -> StatValue,
) -> Result<bool> {
    let super::State {
        schema, session, ..
    } = &mut client.features.user_stats;
    let Some(stat) = schema
        .stats
        .get(name)
        .filter(|stat| stat.r#type == kind && !stat.server_only)
    else {
        return Ok(false);
    };
    write(session, name, stat, next);
    Ok(true)
}

/// Whether the value breaks a rule shows only when it is stored.
pub fn write(
    session: &mut Session,
    name: &str,
    stat: &Stat,
    next: impl FnOnce(StatValue, Option<f64>) -> StatValue,
) {
    let before = session.current.stat(name, stat);
    let after = next(before, stat.window);
    let breaks_a_rule = stat.min.is_some_and(|min| after.value < min)
        || stat.max.is_some_and(|max| after.value > max)
        || stat
            .max_change
            .is_some_and(|most| (after.value - before.value).abs() > most)
        || stat.increment_only && after.value < before.value;
    if breaks_a_rule {
        session.broken.insert(name.to_owned());
    }
    session.current.stats.insert(name.to_owned(), after);
}

/// Valve does not publish its blend. Here the old rate counts for as much of the window as is left.
pub fn blend(count: f32, length: f64) -> impl FnOnce(StatValue, Option<f64>) -> StatValue {
    move |before, window| {
        let room = window.map_or(f64::INFINITY, |window| (window - length).max(0.0));
        let kept = before.played.min(room);
        StatValue {
            value: (before.value * kept + f64::from(count)) / (kept + length),
            played: kept + length,
        }
    }
}

pub fn plain(value: f64) -> impl FnOnce(StatValue, Option<f64>) -> StatValue {
    move |_, _| StatValue { value, played: 0.0 }
}

fn has_schema(client: &Client) -> bool {
    let schema = &client.features.user_stats.schema;
    !schema.stats.is_empty() || !schema.achievements.is_empty()
}

impl UserStats {
    pub fn get_stat_int32(client: &mut Client, name: &str, out: &mut i32) -> Result<bool> {
        Ok(get(client, None, name, true)
            .map(|value| *out = value as i32)
            .is_some())
    }

    pub fn get_stat_float(client: &mut Client, name: &str, out: &mut f32) -> Result<bool> {
        Ok(get(client, None, name, false)
            .map(|value| *out = value as f32)
            .is_some())
    }

    pub fn get_user_stat_int32(
        client: &mut Client,
        user: u64,
        name: &str,
        out: &mut i32,
    ) -> Result<bool> {
        Ok(get(client, Some(user), name, true)
            .map(|value| *out = value as i32)
            .is_some())
    }

    pub fn get_user_stat_float(
        client: &mut Client,
        user: u64,
        name: &str,
        out: &mut f32,
    ) -> Result<bool> {
        Ok(get(client, Some(user), name, false)
            .map(|value| *out = value as f32)
            .is_some())
    }

    pub fn set_stat_int32(client: &mut Client, name: &str, value: i32) -> Result<bool> {
        set(client, name, StatType::Integer, plain(value.into()))
    }

    pub fn set_stat_float(client: &mut Client, name: &str, value: f32) -> Result<bool> {
        set(client, name, StatType::Float, plain(value.into()))
    }

    pub fn update_avg_rate_stat(
        client: &mut Client,
        name: &str,
        count: f32,
        length: f64,
    ) -> Result<bool> {
        Ok(length > 0.0 && set(client, name, StatType::AverageRate, blend(count, length))?)
    }

    pub fn store_stats(client: &mut Client) -> Result<bool> {
        if !has_schema(client) {
            return Ok(false);
        }
        match client.take_failure("StoreStats") {
            None => server::store(client, false)?,
            Some(Failure::Refused) => return Ok(false),
            Some(Failure::NoAnswer) => {}
            Some(Failure::Io) => server::post_stored(client, EResult::IOFailure),
            Some(Failure::Result(result)) => server::post_stored(client, result),
        }
        Ok(true)
    }

    pub fn reset_all_stats(client: &mut Client, achievements_too: bool) -> Result<bool> {
        if !has_schema(client) {
            return Ok(false);
        }
        let session = &mut client.features.user_stats.session;
        session.broken.clear();
        session.current.stats.clear();
        if achievements_too {
            session.current.achievements.clear();
        }
        server::store(client, true).map(|()| true)
    }

    pub fn request_user_stats(
        client: &mut Client,
        user: u64,
    ) -> Result<ApiCall<UserStatsReceived_t>> {
        let progress = server::load(client, user)?;
        let result = if !client.online {
            EResult::NoConnection
        } else if progress.stats.is_empty() && progress.achievements.is_empty() {
            EResult::Fail
        } else {
            client
                .features
                .user_stats
                .session
                .fetched
                .insert(user, progress);
            EResult::OK
        };
        Ok(client.answer(UserStatsReceived_t {
            m_nGameID: client.app_id.into(),
            m_eResult: result,
            m_steamIDUser: CSteamID(user),
        }))
    }
}
