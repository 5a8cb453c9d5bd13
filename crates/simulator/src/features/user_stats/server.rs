//! Storing: what the game changed goes to the server, or waits in the client's cache while it is offline
//! or the rate limit holds.

use super::{
    Session,
    schema::{Schema, Stat, StatType},
};
use crate::prelude::*;
use std::{collections::BTreeMap, time::Duration};

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct StatValue {
    pub value: f64,
    /// For an average rate: how much of its window is filled.
    pub played: f64,
}

#[derive(Clone, Default)]
pub struct Progress {
    pub stats: BTreeMap<String, StatValue>,
    /// When each was unlocked.
    pub achievements: BTreeMap<String, i64>,
}

impl Progress {
    pub fn stat(&self, name: &str, stat: &Stat) -> StatValue {
        self.stats.get(name).copied().unwrap_or(StatValue {
            value: stat.default,
            played: 0.0,
        })
    }

    fn take_in(&mut self, changes: &Changes) {
        self.stats.extend(
            changes
                .stats
                .iter()
                .map(|(name, (_, after))| (name.clone(), *after)),
        );
        for (name, time) in &changes.achievements {
            match time {
                Some(time) => self.achievements.insert(name.clone(), *time),
                None => self.achievements.remove(name),
            };
        }
    }
}

/// Kept as JSON in `offline_changes`, so this is a part of the world's format.
#[derive(Default, Serialize, Deserialize)]
pub struct Changes {
    /// Before and after.
    stats: BTreeMap<String, (f64, StatValue)>,
    achievements: BTreeMap<String, Option<i64>>,
    /// A reset takes nothing back from the global totals.
    is_reset: bool,
}

pub fn load(client: &Client, user: u64) -> Result<Progress> {
    let key = (client.app_id, user);
    let stats = client.world.rows(
        "SELECT name, value, played FROM stats WHERE app = ? AND user = ?",
        key,
    )?;
    let achievements = client.world.rows(
        "SELECT name, unlocked_at FROM achievements WHERE app = ? AND user = ?",
        key,
    )?;
    Ok(Progress {
        stats: stats
            .into_iter()
            .map(|(name, value, played)| (name, StatValue { value, played }))
            .collect(),
        achievements: achievements.into_iter().collect(),
    })
}

fn offline_changes(client: &Client) -> Result<Vec<Changes>> {
    let sql = "SELECT changes FROM offline_changes WHERE app = ? AND user = ? ORDER BY id";
    let rows: Vec<(String,)> = client.world.rows(sql, (client.app_id, client.user))?;
    rows.iter()
        .map(|(json,)| Ok(serde_json::from_str(json)?))
        .collect()
}

pub fn load_own(client: &Client) -> Result<Progress> {
    let mut progress = load(client, client.user)?;
    offline_changes(client)?
        .iter()
        .for_each(|changes| progress.take_in(changes));
    Ok(progress)
}

pub fn apply(client: &Client, user: u64, changes: &Changes) -> Result<()> {
    let (world, app, schema) = (
        &client.world,
        client.app_id,
        &client.features.user_stats.schema,
    );
    world.transaction(|| {
        let server = load(client, user)?;
        for (name, (before, after), stat) in
            changes.stats.iter().filter_map(|(name, it)| Some((name, it, schema.stats.get(name)?)))
        {
            let on_server = server.stat(name, stat).value;
            // Changed on both sides: the one that has got further wins.
            if on_server != *before && on_server > after.value && !changes.is_reset {
                continue;
            }
            world.run(
                "REPLACE INTO stats VALUES (?, ?, ?, ?, ?)",
                params![app, user, name, after.value, after.played],
            )?;
            if stat.aggregated && !changes.is_reset {
                let cap = stat.max_change.map_or(f64::INFINITY, f64::abs);
                let sql =
                    "INSERT INTO global_stats VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET added = added + ?4";
                world
                    .run(sql, params![app, name, client.now() / 86_400, (after.value - on_server).clamp(-cap, cap)])?;
            }
        }
        for (name, time) in &changes.achievements {
            match time {
                Some(time) => {
                    world.run("INSERT OR IGNORE INTO achievements VALUES (?, ?, ?, ?)", params![app, user, name, time])
                }
                None => world
                    .run("DELETE FROM achievements WHERE app = ? AND user = ? AND name = ?", params![app, user, name]),
            }?;
        }
        super::notice::tell_other_games(client, user)
    })
}

pub fn post_stored(client: &mut Client, result: EResult) {
    client.post(UserStatsStored_t {
        m_nGameID: client.app_id.into(),
        m_eResult: result,
    });
}

pub fn post_achievement(client: &mut Client, name: &str, current: u32, max: u32) {
    let mut stored = UserAchievementStored_t {
        m_nGameID: client.app_id.into(),
        m_nCurProgress: current,
        m_nMaxProgress: max,
        ..Default::default()
    };
    fill_text(&mut stored.m_rgchAchievementName, name);
    client.post(stored);
}

/// Returns whether the client's cache held anything.
fn upload_cache(client: &mut Client) -> Result<bool> {
    client.features.user_stats.session.is_throttled = false;
    let uploaded = client.world.transaction(|| {
        offline_changes(client)?
            .iter()
            .try_for_each(|changes| apply(client, client.user, changes))?;
        client.world.run(
            "DELETE FROM offline_changes WHERE app = ? AND user = ?",
            (client.app_id, client.user),
        )
    })?;
    Ok(uploaded > 0)
}

pub fn upload_offline_changes(client: &mut Client) -> Result<()> {
    if client.online && upload_cache(client)? {
        client.features.user_stats.session.last_upload = Some(client.instant());
        post_stored(client, EResult::OK);
    }
    Ok(())
}

fn is_too_soon(client: &Client) -> bool {
    let interval = Duration::from_millis(client.quirks.store_interval_ms.into());
    let last_upload = client.features.user_stats.session.last_upload;
    last_upload.is_some_and(|last| client.instant() < last + interval)
}

pub fn upload_when_allowed(client: &mut Client) -> Result<()> {
    if client.features.user_stats.session.is_throttled && !is_too_soon(client) {
        upload_offline_changes(client)?;
    }
    Ok(())
}

/// The client answers when it has a store. If it took it, the servers often answer again.
fn answer_store(client: &mut Client, is_valid: bool, is_uploaded: bool) {
    let verdict = if is_valid {
        EResult::OK
    } else {
        EResult::InvalidParam
    };
    let confirmation_ms = client.quirks.store_confirmation_ms.filter(|_| is_uploaded);
    match confirmation_ms {
        Some(delay) if is_valid || client.quirks.late_store_rejections => {
            post_stored(client, EResult::OK);
            let second = UserStatsStored_t {
                m_nGameID: client.app_id.into(),
                m_eResult: verdict,
            };
            client.post_after(Duration::from_millis(delay.into()), second);
        }
        _ => post_stored(client, verdict),
    }
}

/// Puts back the stats that broke a rule, unlocks what progress has earned, and lists what is new.
pub fn gather_changes(schema: &Schema, session: &mut Session, now: i64) -> Changes {
    let mut changes = Changes::default();
    for (name, stat) in &schema.stats {
        let (before, after) = (
            session.stored.stat(name, stat),
            session.current.stat(name, stat),
        );
        if session.broken.contains(name) {
            session.current.stats.insert(name.clone(), before);
        } else if before != after {
            changes.stats.insert(name.clone(), (before.value, after));
        }
    }
    for (name, achievement) in &schema.achievements {
        let progress = achievement.progress.as_ref();
        if progress.is_some_and(|it| {
            changes
                .stats
                .get(&it.stat)
                .is_some_and(|(_, after)| after.value >= it.max)
        }) {
            session
                .current
                .achievements
                .entry(name.clone())
                .or_insert(now);
        }
        let time = session.current.achievements.get(name).copied();
        if time.is_some() != session.stored.achievements.contains_key(name) {
            changes.achievements.insert(name.clone(), time);
        }
    }
    changes
}

pub fn store(client: &mut Client, is_reset: bool) -> Result<()> {
    let (now, state) = (client.now(), &mut client.features.user_stats);
    let changes = Changes {
        is_reset,
        ..gather_changes(&state.schema, &mut state.session, now)
    };
    // A reset has been reported to pass the rate limit.
    let is_uploaded = client.online && (is_reset || !is_too_soon(client));
    if is_uploaded {
        upload_cache(client)?;
        apply(client, client.user, &changes)?;
        client.features.user_stats.session.last_upload = Some(client.instant());
    } else if !changes.stats.is_empty() || !changes.achievements.is_empty() {
        let row = (client.app_id, client.user, serde_json::to_string(&changes)?);
        client.world.run(
            "INSERT INTO offline_changes (app, user, changes) VALUES (?, ?, ?)",
            row,
        )?;
        client.features.user_stats.session.is_throttled = client.online;
    }
    let session = &mut client.features.user_stats.session;
    session.stored = session.current.clone();
    let is_valid = std::mem::take(&mut session.broken).is_empty();
    for (name, _) in changes
        .achievements
        .iter()
        .filter(|(_, time)| time.is_some())
    {
        post_achievement(client, name, 0, 0);
    }
    // Valve does not say whether an offline store is answered. Silence is the harder case for a game.
    if client.online {
        answer_store(client, is_valid, is_uploaded);
    }
    Ok(())
}

/// Writes a player's stats on Steam's servers. The stats' rules, such as `max`, do not apply.
#[control(Stat)]
pub fn set_stats(client: &mut Client, user: String, stats: BTreeMap<String, f64>) -> Result<()> {
    let user = client.world.player(&user)?;
    let (server, mut changes) = (load(client, user)?, Changes::default());
    for (name, value) in stats {
        let stat = client.features.user_stats.schema.stats.get(&name);
        let stat =
            stat.ok_or_else(|| Error::not_found(format!("the app has no stat '{name}'.")))?;
        if stat.r#type == StatType::Integer && f64::from(value as i32) != value {
            return Err(Error::invalid(format!(
                "stats.{name} must be a 32-bit integer, but is {value}."
            )));
        }
        let before = server.stat(&name, stat);
        changes
            .stats
            .insert(name, (before.value, StatValue { value, ..before }));
    }
    write_as_server(client, user, &changes)
}

/// Unlocks or locks a player's achievements on Steam's servers.
///
/// @example
/// ```js
/// sim.setAchievements('bob', { ACH_WIN_ONE_GAME: true })
/// ```
#[control(Stat)]
pub fn set_achievements(
    client: &mut Client,
    user: String,
    achievements: BTreeMap<String, bool>,
) -> Result<()> {
    if let Some(name) = achievements.keys().find(|name| {
        !client
            .features
            .user_stats
            .schema
            .achievements
            .contains_key(*name)
    }) {
        return Err(Error::not_found(format!(
            "the app has no achievement '{name}'."
        )));
    }
    let achievements = achievements
        .into_iter()
        .map(|(name, unlocked)| (name, unlocked.then(|| client.now())))
        .collect();
    write_as_server(
        client,
        client.world.player(&user)?,
        &Changes {
            achievements,
            ..Changes::default()
        },
    )
}

/// The running game sees a server's write to its own player at once.
fn write_as_server(client: &mut Client, user: u64, changes: &Changes) -> Result<()> {
    apply(client, user, changes)?;
    if user == client.user {
        let session = &mut client.features.user_stats.session;
        session.current.take_in(changes);
        session.stored.take_in(changes);
    }
    Ok(())
}
