//! Figures over all the world's players.

use super::schema::StatType;
use crate::prelude::*;

/// How many days of history may be read, if the stat may be read at all.
fn readable_days(client: &Client, name: &str, as_integer: bool) -> Option<usize> {
    let state = &client.features.user_stats;
    state
        .schema
        .stats
        .get(name)
        .filter(|stat| stat.aggregated && (stat.r#type == StatType::Integer) == as_integer)?;
    state.session.history_days
}

pub fn sum(client: &Client, name: &str) -> Result<f64> {
    let sql = "SELECT total(added) FROM global_stats WHERE app = ? AND name = ?";
    Ok(client
        .world
        .value(sql, (client.app_id, name))?
        .unwrap_or(0.0))
}

fn total(client: &Client, name: &str, as_integer: bool) -> Result<Option<f64>> {
    let sum = sum(client, name)?;
    Ok(readable_days(client, name, as_integer).map(|_| sum))
}

/// For each achievement that someone has. The players are all the world's users.
pub fn percentages(client: &Client) -> Result<Vec<(String, f32)>> {
    let sql = "SELECT name, 100.0 * count(*) / (SELECT count(*) FROM users) FROM achievements WHERE app = ? GROUP BY name";
    client.world.rows(sql, [client.app_id])
}

fn history<T>(
    client: &Client,
    name: &str,
    as_integer: bool,
    out: &mut [T],
    narrow: fn(f64) -> T,
) -> Result<i32> {
    let days = readable_days(client, name, as_integer)
        .unwrap_or(0)
        .min(out.len());
    for (slot, ago) in out[..days].iter_mut().zip(0..) {
        let key = (client.app_id, name, client.now() / 86_400 - ago);
        *slot = narrow(
            client
                .world
                .value(
                    "SELECT added FROM global_stats WHERE app = ? AND name = ? AND day = ?",
                    key,
                )?
                .unwrap_or(0.0),
        );
    }
    Ok(days as i32)
}

impl UserStats {
    pub fn request_global_stats(
        client: &mut Client,
        days: i32,
    ) -> Result<ApiCall<GlobalStatsReceived_t>> {
        if client.online {
            client.features.user_stats.session.history_days = Some(days.clamp(0, 60) as usize);
        }
        let result = if client.online {
            EResult::OK
        } else {
            EResult::NoConnection
        };
        Ok(client.answer(GlobalStatsReceived_t {
            m_nGameID: client.app_id.into(),
            m_eResult: result,
        }))
    }

    pub fn get_global_stat_int64(client: &mut Client, name: &str, out: &mut i64) -> Result<bool> {
        Ok(total(client, name, true)?
            .map(|sum| *out = sum as i64)
            .is_some())
    }

    pub fn get_global_stat_double(client: &mut Client, name: &str, out: &mut f64) -> Result<bool> {
        Ok(total(client, name, false)?.map(|sum| *out = sum).is_some())
    }

    pub fn get_global_stat_history_int64(
        client: &mut Client,
        name: &str,
        out: &mut [i64],
    ) -> Result<i32> {
        history(client, name, true, out, |added| added as i64)
    }

    pub fn get_global_stat_history_double(
        client: &mut Client,
        name: &str,
        out: &mut [f64],
    ) -> Result<i32> {
        history(client, name, false, out, |added| added)
    }

    pub fn request_global_achievement_percentages(
        client: &mut Client,
    ) -> Result<ApiCall<GlobalAchievementPercentagesReady_t>> {
        let percentages = percentages(client)?;
        let result = if !client.online {
            EResult::NoConnection
        } else if percentages.is_empty() {
            EResult::Fail
        } else {
            client.features.user_stats.session.percentages = percentages.into_iter().collect();
            EResult::OK
        };
        Ok(client.answer(GlobalAchievementPercentagesReady_t {
            m_nGameID: client.app_id.into(),
            m_eResult: result,
        }))
    }

    pub fn get_achievement_achieved_percent(
        client: &mut Client,
        name: &str,
        out: &mut f32,
    ) -> Result<bool> {
        let super::State {
            schema, session, ..
        } = &client.features.user_stats;
        *out = session.percentages.get(name).copied().unwrap_or(0.0);
        Ok(!session.percentages.is_empty() && schema.achievements.contains_key(name))
    }

    pub fn get_number_of_current_players(
        client: &mut Client,
    ) -> Result<ApiCall<NumberOfCurrentPlayers_t>> {
        let players = if client.online {
            (client.features.user_stats.other_players + 1).min(i32::MAX as u32) as i32
        } else {
            0
        };
        Ok(client.answer(NumberOfCurrentPlayers_t {
            m_bSuccess: client.online.into(),
            m_cPlayers: players,
        }))
    }
}
