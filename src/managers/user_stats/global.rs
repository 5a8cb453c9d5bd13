//! Figures over all players.

use super::{Name, achievements, stats, unknown};
use crate::{managers::shared::Stat, runtime::*};
use steam_abi::EResult;

#[derive(ToJs)]
pub struct AchievementRarity {
    name: String,
    /// The percentage of players who have unlocked the achievement, from 0 to 100.
    percent: f32,
}

#[manager("achievements")]
impl GlobalAchievements {
    /// Returns the percentage of players who have each achievement, the most common first. The list is empty
    /// while Steam has no figures.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_global_percentages(steam: &Steam) -> Result<Vec<AchievementRarity>> {
        let api = steam.user_stats;
        match steam
            .call(|| api.request_global_achievement_percentages())
            .await?
            .m_eResult
        {
            EResult::Fail if steam.user.b_logged_on() => return Ok(Vec::new()),
            result => check(result, "the percentages were not fetched")?,
        }
        let rarity = |name: Name| {
            let mut percent = 0.0;
            let is_known = api.get_achievement_achieved_percent(&name, &mut percent);
            is_known.then(|| AchievementRarity {
                name: name.as_str().into_owned(),
                percent,
            })
        };
        let mut rarities: Vec<_> = achievements::names(steam).filter_map(rarity).collect();
        rarities.sort_by(|a, b| b.percent.total_cmp(&a.percent));
        Ok(rarities)
    }
}

#[derive(FromJs)]
pub struct GlobalStatOptions {
    /// How many days of history to fetch, up to 60. Default: 0.
    #[js(default = Int(0))]
    days: Int<0, 60>,
}

#[derive(ToJs)]
pub struct GlobalStat {
    /// The sum over all players. Exact up to 2^53.
    total: f64,
    /// What was added on each day, today first.
    history: Vec<f64>,
}

/// Each request replaces the history of the one before.
#[derive(Default)]
struct Requests(Queue);

fn read_global<T: Copy + Default>(
    days: usize,
    total: impl FnOnce(&mut T) -> bool,
    history: impl FnOnce(&mut [T]) -> i32,
    widen: fn(T) -> f64,
) -> Option<GlobalStat> {
    let (mut sum, mut daily) = (T::default(), vec![T::default(); days]);
    if !total(&mut sum) {
        return None;
    }
    let filled = if days == 0 {
        0
    } else {
        history(&mut daily).max(0) as usize
    };
    Some(GlobalStat {
        total: widen(sum),
        history: daily.into_iter().take(filled).map(widen).collect(),
    })
}

#[manager("stats")]
impl GlobalStats {
    /// Returns a stat's total over all players, and its daily history if you ask for it.
    ///
    /// @throws `NotFound` if the game has no such stat, or it is not marked as aggregated in Steamworks.
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_global(
        steam: &Steam,
        name: Name,
        options: GlobalStatOptions,
    ) -> Result<GlobalStat> {
        let (api, days) = (steam.user_stats, options.days.0);
        let stat = stats::read(steam, &name).ok_or_else(|| unknown(steam, "stat", &name))?;
        let queue = steam.state::<Requests>().0.clone();
        let _turn = queue.turn().await;
        check(
            steam
                .call(|| api.request_global_stats(days))
                .await?
                .m_eResult,
            "the global stats were not fetched",
        )?;
        let global = match stat {
            Stat::Integer(_) => read_global(
                days as usize,
                |total| api.get_global_stat_int64(&name, total),
                |history| api.get_global_stat_history_int64(&name, history),
                |value| value as f64,
            ),
            Stat::Float(_) => read_global(
                days as usize,
                |total| api.get_global_stat_double(&name, total),
                |history| api.get_global_stat_history_double(&name, history),
                |value| value,
            ),
        };
        global.ok_or_else(|| {
            Error::not_found(format!(
                "{name} has no global total. Mark it as aggregated in Steamworks. On the \
                 simulator, give it aggregated: true in app.stats."
            ))
        })
    }

    /// Returns how many people are playing the game now.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_player_count(steam: &Steam) -> Result<i32> {
        let answer = steam
            .call(|| steam.user_stats.get_number_of_current_players())
            .await?;
        if answer.m_bSuccess == 0 {
            Err(Error::unexplained(steam, "the players were not counted"))
        } else {
            Ok(answer.m_cPlayers)
        }
    }
}
