use super::{
    schema::{Achievement, StatType},
    server,
};
use crate::{features::images::Picture, prelude::*};

fn find<'a>(client: &'a Client, name: &str) -> Option<&'a Achievement> {
    client.features.user_stats.schema.achievements.get(name)
}

fn read(
    client: &Client,
    user: Option<u64>,
    name: &str,
    unlocked: &mut bool,
    time: &mut u32,
) -> Result<bool> {
    let Some(progress) = find(client, name).and(client.features.user_stats.progress_of(user))
    else {
        return Ok(false);
    };
    let unlocked_at = progress.achievements.get(name);
    (*unlocked, *time) = (
        unlocked_at.is_some(),
        unlocked_at.map_or(0, |&time| time as u32),
    );
    Ok(true)
}

fn is_unlocked(client: &Client, name: &str) -> bool {
    client
        .features
        .user_stats
        .session
        .current
        .achievements
        .contains_key(name)
}

fn is_writable(client: &Client, name: &str) -> bool {
    find(client, name).is_some_and(|achievement| !achievement.server_only)
}

fn limits(client: &Client, name: &str, as_integer: bool) -> Option<(f64, f64)> {
    let progress = find(client, name)?.progress.as_ref()?;
    let stat = client
        .features
        .user_stats
        .schema
        .stats
        .get(&progress.stat)?;
    ((stat.r#type == StatType::Integer) == as_integer).then_some((progress.min, progress.max))
}

impl UserStats {
    pub fn get_num_achievements(client: &mut Client) -> Result<u32> {
        Ok(client.features.user_stats.schema.achievements.len() as u32)
    }

    pub fn get_achievement_name(client: &mut Client, index: u32) -> Result<Option<String>> {
        Ok(client
            .features
            .user_stats
            .schema
            .achievements
            .get_index(index as usize)
            .map(|(name, _)| name.clone()))
    }

    pub fn get_achievement_display_attribute(
        client: &mut Client,
        name: &str,
        key: &str,
    ) -> Result<Option<String>> {
        Ok(Some(match (find(client, name), key) {
            (Some(achievement), "name") => achievement
                .display_name
                .clone()
                .unwrap_or_else(|| name.to_owned()),
            (Some(achievement), "desc") => achievement.description.clone(),
            (Some(achievement), "hidden") => u8::from(achievement.hidden).to_string(),
            _ => String::new(),
        }))
    }

    pub fn get_achievement(client: &mut Client, name: &str, unlocked: &mut bool) -> Result<bool> {
        read(client, None, name, unlocked, &mut 0)
    }

    pub fn get_achievement_and_unlock_time(
        client: &mut Client,
        name: &str,
        unlocked: &mut bool,
        time: &mut u32,
    ) -> Result<bool> {
        read(client, None, name, unlocked, time)
    }

    pub fn get_user_achievement_and_unlock_time(
        client: &mut Client,
        user: u64,
        name: &str,
        unlocked: &mut bool,
        time: &mut u32,
    ) -> Result<bool> {
        read(client, Some(user), name, unlocked, time)
    }

    pub fn set_achievement(client: &mut Client, name: &str) -> Result<bool> {
        let (is_writable, now) = (is_writable(client, name), client.now());
        if is_writable {
            client
                .features
                .user_stats
                .session
                .current
                .achievements
                .entry(name.to_owned())
                .or_insert(now);
        }
        Ok(is_writable)
    }

    pub fn clear_achievement(client: &mut Client, name: &str) -> Result<bool> {
        let is_writable = is_writable(client, name);
        if is_writable {
            client
                .features
                .user_stats
                .session
                .current
                .achievements
                .remove(name);
        }
        Ok(is_writable)
    }

    pub fn indicate_achievement_progress(
        client: &mut Client,
        name: &str,
        current: u32,
        max: u32,
    ) -> Result<bool> {
        let is_shown = find(client, name).is_some() && !is_unlocked(client, name) && current < max;
        if is_shown {
            server::post_achievement(client, name, current, max);
            server::post_stored(client, EResult::OK);
        }
        Ok(is_shown)
    }

    pub fn get_achievement_progress_limits_int32(
        client: &mut Client,
        name: &str,
        min: &mut i32,
        max: &mut i32,
    ) -> Result<bool> {
        Ok(limits(client, name, true)
            .map(|limits| (*min, *max) = (limits.0 as i32, limits.1 as i32))
            .is_some())
    }

    pub fn get_achievement_progress_limits_float(
        client: &mut Client,
        name: &str,
        min: &mut f32,
        max: &mut f32,
    ) -> Result<bool> {
        Ok(limits(client, name, false)
            .map(|limits| (*min, *max) = (limits.0 as f32, limits.1 as f32))
            .is_some())
    }

    /// The first request for an icon gives 0, and a callback follows.
    pub fn get_achievement_icon(client: &mut Client, name: &str) -> Result<i32> {
        let Some(has_icon) = find(client, name).map(|achievement| achievement.icon != Some(false))
        else {
            return Ok(0);
        };
        let unlocked = is_unlocked(client, name);
        let picture = Picture {
            name: name.to_owned(),
            side: 64,
            is_grey: !unlocked,
        };
        if let Some(handle) = client.features.images.find(&picture) {
            return Ok(handle);
        }
        let mut fetched = UserAchievementIconFetched_t {
            m_nGameID: CGameID(client.app_id.into()),
            m_bAchieved: unlocked.into(),
            m_nIconHandle: if has_icon {
                client.features.images.load(picture)
            } else {
                0
            },
            ..Default::default()
        };
        fill_text(&mut fetched.m_rgchAchievementName, name);
        client.post(fetched);
        Ok(0)
    }
}
