//! Achievements and stats. Steam stores and fetches them together, so the two managers share this folder.

mod achievements;
mod answers;
mod global;
mod stats;
mod store;

use crate::{managers::shared, runtime::*};
use steam_abi::EResult;

pub const PARTS: &[Part] = &[
    achievements::Achievements::PART,
    global::GlobalAchievements::PART,
    stats::Stats::PART,
    global::GlobalStats::PART,
    store::Store::PART,
    answers::Answers::PART,
];

/// The API name of a stat or an achievement.
type Name = Text<1, 127>;

/// Has Steam fetch another player's stats and achievements. Read them before the next `await`: Steam may evict them.
async fn fetch_player(steam: &Steam, player: Id) -> Result<()> {
    let player = shared::player(player)?;
    match steam
        .call(|| steam.user_stats.request_user_stats(player))
        .await?
        .m_eResult
    {
        EResult::Fail => Err(Error::from_steam(
            EResult::Fail,
            "the player's stats were not fetched",
        )
        .hint("The player may never have played this game, or have a private profile.")),
        result => check(result, "the player's stats were not fetched"),
    }
}

fn is_achievement(steam: &Steam, name: &Name) -> bool {
    steam.user_stats.get_achievement(name, &mut false)
}

/// Steam says no more than `false` to a name that it does not know.
fn unknown(steam: &Steam, wanted: &str, name: &Name) -> Error {
    if is_achievement(steam, name) {
        Error::invalid(format!(
            "name {name} is an achievement, not a stat. Use steam.achievements for it."
        ))
    } else if stats::read(steam, name).is_some() {
        Error::invalid(format!(
            "name {name} is a stat, not an achievement. Use steam.stats for it."
        ))
    } else {
        Error::not_found(format!(
            "app {} has no {wanted} {name}. Check its API name in Steamworks, and that the change \
             there is published. On the simulator, declare it in app.schema or app.{wanted}s.",
            steam.app_id
        ))
    }
}
