use super::{Name, fetch_player, is_achievement, store, unknown};
use crate::runtime::*;
use steam_abi::*;

#[derive(ToJs)]
pub struct Achievement {
    /// The achievement's API name: the id that you gave it in Steamworks, which the methods take.
    name: String,
    /// The title, in the player's language.
    display_name: String,
    description: String,
    /// True if the achievement is kept secret until it is unlocked.
    hidden: bool,
    unlocked: bool,
    /// When the player unlocked it. It is `null` while it is locked, and for an unlock before December 2009.
    unlocked_at: Option<Time>,
}

/// The values of an achievement's progress stat at which its progress bar is empty and full.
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
    /// Returns all of the game's achievements, in the order that is set in Steamworks.
    ///
    /// @example
    /// ```js
    /// const missing = steam.achievements.list().filter(({ unlocked }) => !unlocked)
    /// ```
    pub fn list(steam: &Steam) -> Result<Vec<Achievement>> {
        names(steam)
            .map(|name| describe(steam, &name, None))
            .collect()
    }

    /// Returns one achievement by its API name, which is the id that you gave it in Steamworks.
    ///
    /// @throws `NotFound` if the game has no achievement with that API name.
    pub fn get(steam: &Steam, name: Name) -> Result<Achievement> {
        describe(steam, &name, None)
    }

    /// Returns true if the player has unlocked an achievement.
    ///
    /// @throws `NotFound` if the game has no achievement with that API name.
    /// @example
    /// ```js
    /// if (steam.achievements.isUnlocked('ACH_WIN_ONE_GAME')) load('bonus')
    /// ```
    pub fn is_unlocked(steam: &Steam, name: Name) -> Result<bool> {
        let mut unlocked = false;
        if steam.user_stats.get_achievement(&name, &mut unlocked) {
            Ok(unlocked)
        } else {
            Err(unknown(steam, "achievement", &name))
        }
    }

    /// Unlocks an achievement and stores it, which shows Steam's popup. Several unlocks in a row share one
    /// store. Offline it resolves at once, and Steam uploads later. Unlocking it again stores nothing, so a
    /// game may call this every frame.
    ///
    /// @throws `NotFound` if the game has no achievement with that API name.
    /// @throws `Refused` if only a server may set it.
    /// @example
    /// ```js
    /// await steam.achievements.unlock('ACH_WIN_ONE_GAME')
    /// ```
    #[lands(handed_over)]
    pub async fn unlock(steam: &Steam, name: Name) -> Result<()> {
        change(steam, name, true).await
    }

    /// Locks an achievement again, and stores that. Use it for testing.
    ///
    /// @throws `NotFound` if the game has no achievement with that API name.
    /// @throws `Refused` if only a server may set it.
    #[lands(handed_over)]
    pub async fn clear(steam: &Steam, name: Name) -> Result<()> {
        change(steam, name, false).await
    }

    /// Shows Steam's popup with an achievement's progress, such as "3 of 10". It changes no stat and unlocks
    /// nothing. Returns false if there is nothing to show, because the achievement is unlocked or `current`
    /// has reached `max`.
    ///
    /// @throws `NotFound` if the game has no achievement with that API name.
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

    /// Returns the range of the stat that tracks an achievement's progress, or `null` if it has no such stat.
    ///
    /// @throws `NotFound` if the game has no achievement with that API name.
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

    /// Returns an achievement's icon for its current state, locked or unlocked, or `null` if it has none.
    ///
    /// @throws `NotFound` if the game has no achievement with that API name.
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

    /// Fetches another player's achievements from Steam's servers.
    ///
    /// @throws `Fail` if they have never played the game, or their profile is private.
    /// @throws `NoConnection` if Steam is offline.
    pub async fn list_for_user(steam: &Steam, steam_id: Id) -> Result<Vec<Achievement>> {
        fetch_player(steam, steam_id).await?;
        names(steam)
            .map(|name| describe(steam, &name, Some(steam_id)))
            .collect()
    }

    /// Emitted when Steam has stored an unlock, whether it came from `unlock` or from a progress stat that
    /// reached its goal.
    #[event]
    fn unlocked(steam: &Steam, callback: &UserAchievementStored_t) -> Option<AchievementUnlock> {
        (store::is_app(callback.m_nGameID, steam.app_id) && callback.m_nMaxProgress == 0).then(
            || AchievementUnlock {
                name: text_in(&callback.m_rgchAchievementName),
            },
        )
    }

    /// Emitted when Steam has shown the popup with an achievement's progress.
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
