use super::{Name, fetch_player, is_achievement, store, unknown};
use crate::runtime::*;
use steam_abi::*;

#[derive(ToJs)]
pub struct Achievement {
    /// The API name, which every method takes.
    name: String,
    /// The title, in the player's language.
    display_name: String,
    description: String,
    /// Whether it is kept secret until it is unlocked.
    hidden: bool,
    unlocked: bool,
    /// `null` while it is locked, and for an unlock before December 2009.
    unlocked_at: Option<Time>,
}

/// The values of an achievement's progress stat between which its bar fills.
#[derive(ToJs)]
pub struct ProgressLimits {
    min: f64,
    max: f64,
}

#[derive(ToJs)]
pub struct AchievementUnlock {
    name: String,
}

#[derive(ToJs)]
pub struct AchievementProgress {
    name: String,
    current: u32,
    max: u32,
}

/// Steam allows a few thousand. A larger count is a corrupt answer.
const MAX_ACHIEVEMENTS: u32 = 100_000;

pub fn names(steam: &Steam) -> impl Iterator<Item = Name> {
    let api = steam.user_stats;
    let names = (0..api.get_num_achievements().min(MAX_ACHIEVEMENTS))
        .filter_map(move |index| api.get_achievement_name(index));
    names.filter(|name| !name.is_empty()).map(Name::from_steam)
}

/// The player's own, or those of a `player` who has just been fetched.
fn describe(steam: &Steam, name: &Name, player: Option<Id>) -> Result<Achievement> {
    let api = steam.user_stats;
    let (mut unlocked, mut time) = (false, 0);
    let is_known = match player {
        Some(Id(player)) => {
            api.get_user_achievement_and_unlock_time(player, name, &mut unlocked, &mut time)
        }
        None => api.get_achievement_and_unlock_time(name, &mut unlocked, &mut time),
    };
    if !is_known {
        require(steam, name)?;
        return Err(Error::io(format!(
            "Steam did not say whether {name} is unlocked. Try again."
        )));
    }
    let attribute = |key| {
        api.get_achievement_display_attribute(name, key)
            .unwrap_or_default()
    };
    Ok(Achievement {
        name: name.as_str().into_owned(),
        display_name: attribute(c"name"),
        description: attribute(c"desc"),
        hidden: attribute(c"hidden") == "1",
        unlocked,
        unlocked_at: Time::known(time).filter(|_| unlocked),
    })
}

fn require(steam: &Steam, name: &Name) -> Result<()> {
    if is_achievement(steam, name) {
        Ok(())
    } else {
        Err(unknown(steam, "achievement", name))
    }
}

async fn change(steam: &Steam, name: Name, unlocked: bool) -> Result<()> {
    let api = steam.user_stats;
    let mut was_unlocked = false;
    let is_unchanged = api.get_achievement(&name, &mut was_unlocked) && was_unlocked == unlocked;
    if !(if unlocked {
        api.set_achievement(&name)
    } else {
        api.clear_achievement(&name)
    }) {
        require(steam, &name)?;
        return Err(Error::refused(format!(
            "Steam did not change {name}. Is it one that only a server may set?"
        )));
    }
    if !is_unchanged {
        store::mark_achievement_changed(steam);
    }
    let stored = store::store(steam, store::Scope::Achievements).await;
    let was_rule_broken = stored
        .as_ref()
        .is_err_and(|error| error.eresult == Some(EResult::InvalidParam));
    // A stat that broke its rule fails the store that it shares, but only what was refused is put back.
    if was_rule_broken && Achievements::is_unlocked(steam, name)? == unlocked {
        Ok(())
    } else {
        stored
    }
}

/// The player's achievements. They can be read as soon as `init` returns.
#[manager("achievements")]
impl Achievements {
    /// Every achievement of the app, in the order set in Steamworks.
    pub fn list(steam: &Steam) -> Result<Vec<Achievement>> {
        names(steam)
            .map(|name| describe(steam, &name, None))
            .collect()
    }

    /// One achievement, by its API name.
    pub fn get(steam: &Steam, name: Name) -> Result<Achievement> {
        describe(steam, &name, None)
    }

    /// Whether the player has the achievement.
    pub fn is_unlocked(steam: &Steam, name: Name) -> Result<bool> {
        let mut unlocked = false;
        if steam.user_stats.get_achievement(&name, &mut unlocked) {
            Ok(unlocked)
        } else {
            Err(unknown(steam, "achievement", &name))
        }
    }

    /// Unlocks an achievement and stores it, which shows Steam's popup. Unlocks in a burst share one store.
    /// Offline it resolves at once, and Steam uploads later. Unlocking it again stores nothing, so a game may call this every frame.
    #[lands(handed_over)]
    pub async fn unlock(steam: &Steam, name: Name) -> Result<()> {
        change(steam, name, true).await
    }

    /// Locks an achievement again and stores that. Meant for testing.
    #[lands(handed_over)]
    pub async fn clear(steam: &Steam, name: Name) -> Result<()> {
        change(steam, name, false).await
    }

    /// Shows Steam's "3 of 10" popup. It changes no stat and unlocks nothing.
    /// Gives false where there is nothing to show: the achievement is unlocked, or `current` has reached `max`.
    pub async fn show_progress(steam: &Steam, name: Name, current: u32, max: u32) -> Result<bool> {
        require(steam, &name)?;
        let show = move |steam: &Steam| {
            steam
                .user_stats
                .indicate_achievement_progress(&name, current, max)
        };
        // Steam answers this as it does a store. The popup shows regardless, so it must not hold up an unlock.
        match store::in_turn(steam, store::Kind::Popup, show).await {
            Err(error) if error.code == "Timeout" => Ok(true),
            shown => shown,
        }
    }

    /// The range of the achievement's progress stat, or `null` if it has none.
    pub fn get_progress_limits(steam: &Steam, name: Name) -> Result<Option<ProgressLimits>> {
        require(steam, &name)?;
        let (mut min, mut max) = (0, 0);
        if steam
            .user_stats
            .get_achievement_progress_limits_int32(&name, &mut min, &mut max)
        {
            return Ok(Some(ProgressLimits {
                min: min.into(),
                max: max.into(),
            }));
        }
        let (mut min, mut max) = (0.0, 0.0);
        let has_limits = steam
            .user_stats
            .get_achievement_progress_limits_float(&name, &mut min, &mut max);
        Ok(has_limits.then(|| ProgressLimits {
            min: min.into(),
            max: max.into(),
        }))
    }

    /// The icon for the achievement's present state, locked or unlocked. `null` if it has none.
    pub async fn get_icon(steam: &Steam, name: Name) -> Result<Option<Image>> {
        require(steam, &name)?;
        let wanted = name.as_str().into_owned();
        let mut fetched = steam.watch(move |callback: &UserAchievementIconFetched_t| {
            (text_in(&callback.m_rgchAchievementName) == wanted).then_some(callback.m_nIconHandle)
        });
        let handle = match steam.user_stats.get_achievement_icon(&name) {
            0 => fetched.next().await,
            loaded => loaded,
        };
        if handle == 0 {
            Ok(None)
        } else {
            Image::load(steam, handle).await.map(Some)
        }
    }

    /// Another player's achievements, as Steam's servers have them.
    pub async fn list_for_user(steam: &Steam, steam_id: Id) -> Result<Vec<Achievement>> {
        fetch_player(steam, steam_id).await?;
        names(steam)
            .map(|name| describe(steam, &name, Some(steam_id)))
            .collect()
    }

    /// Steam has stored an unlock, whether by `unlock` or because a progress stat reached its goal.
    #[event]
    fn unlocked(steam: &Steam, callback: &UserAchievementStored_t) -> Option<AchievementUnlock> {
        (store::is_app(callback.m_nGameID, steam.app_id) && callback.m_nMaxProgress == 0).then(
            || AchievementUnlock {
                name: text_in(&callback.m_rgchAchievementName),
            },
        )
    }

    /// Steam has shown a progress popup.
    #[event]
    fn progress(steam: &Steam, callback: &UserAchievementStored_t) -> Option<AchievementProgress> {
        let (current, max) = (callback.m_nCurProgress, callback.m_nMaxProgress);
        (store::is_app(callback.m_nGameID, steam.app_id) && max != 0).then(|| AchievementProgress {
            name: text_in(&callback.m_rgchAchievementName),
            current,
            max,
        })
    }
}
