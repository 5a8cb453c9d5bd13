//! Finds boards by name. Their handles last the session, and never leave this manager.

use super::BoardName;
use crate::runtime::*;
use std::collections::HashMap;
use steam_abi::*;

/// The order of a leaderboard. `'ascending'` ranks the lowest score first, as for lap times.
#[derive(Choice, Clone, Copy)]
#[js(steam = ELeaderboardSortMethod)]
pub enum LeaderboardSort {
    Ascending,
    Descending,
    Unknown,
}

/// How Steam's own pages show a score.
#[derive(Choice, Clone, Copy)]
#[js(steam = ELeaderboardDisplayType)]
pub enum LeaderboardDisplay {
    Numeric,
    #[js(steam = TimeSeconds)]
    Seconds,
    #[js(steam = TimeMilliSeconds)]
    Milliseconds,
    Unknown,
}

#[derive(FromJs)]
pub struct CreateLeaderboardOptions {
    /// Default: `'descending'`.
    #[js(default = LeaderboardSort::Descending)]
    sort: LeaderboardSort,
    /// Default: `'numeric'`.
    #[js(default = LeaderboardDisplay::Numeric)]
    display: LeaderboardDisplay,
}

#[derive(ToJs)]
pub struct Leaderboard {
    name: String,
    /// How many entries the leaderboard had at the last lookup, upload or download.
    entry_count: i32,
    sort: LeaderboardSort,
    display: LeaderboardDisplay,
}

#[derive(Default)]
struct Handles(HashMap<BoardName, SteamLeaderboard_t>);

fn remember(
    steam: &Steam,
    name: &BoardName,
    found: LeaderboardFindResult_t,
) -> Option<SteamLeaderboard_t> {
    let handle = Some(found.m_hSteamLeaderboard)
        .filter(|&handle| handle != 0 && found.m_bLeaderboardFound != 0)?;
    steam.state::<Handles>().0.insert(name.clone(), handle);
    Some(handle)
}

async fn look_up(steam: &Steam, name: &BoardName) -> Result<Option<SteamLeaderboard_t>> {
    match remember(
        steam,
        name,
        steam
            .call(|| steam.user_stats.find_leaderboard(name))
            .await?,
    ) {
        // Offline, "not found" says nothing about the board.
        None if !steam.user.b_logged_on() => Err(Error::unexplained(
            steam,
            "the leaderboard was not looked up",
        )),
        found => Ok(found),
    }
}

fn missing(steam: &Steam, name: &BoardName) -> Error {
    Error::not_found(format!(
        "app {} has no leaderboard {name}. Create it in Steamworks or with findOrCreate. \
         On the simulator, declare it in app.leaderboards.",
        steam.app_id
    ))
}

pub async fn handle(steam: &Steam, name: &BoardName) -> Result<SteamLeaderboard_t> {
    let known = steam.state::<Handles>().0.get(name).copied();
    match known {
        Some(handle) => Ok(handle),
        None => look_up(steam, name)
            .await?
            .ok_or_else(|| missing(steam, name)),
    }
}

fn describe(steam: &Steam, name: &BoardName, board: SteamLeaderboard_t) -> Leaderboard {
    let api = steam.user_stats;
    Leaderboard {
        name: api
            .get_leaderboard_name(board)
            .unwrap_or_else(|| name.as_str().into_owned()),
        entry_count: api.get_leaderboard_entry_count(board),
        sort: api.get_leaderboard_sort_method(board).into(),
        display: api.get_leaderboard_display_type(board).into(),
    }
}

/// Leaderboards: ranked lists with one score for each player. Methods take the leaderboard's name, so you
/// need not look it up first.
#[manager("leaderboards")]
impl Boards {
    /// Returns a leaderboard, or `null` if the game has none with that name.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn find(steam: &Steam, name: BoardName) -> Result<Option<Leaderboard>> {
        Ok(look_up(steam, &name)
            .await?
            .map(|board| describe(steam, &name, board)))
    }

    /// Returns a leaderboard that must exist. Use `find` if it may not.
    ///
    /// @throws `NotFound` if the game has no leaderboard with that name.
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_info(steam: &Steam, name: BoardName) -> Result<Leaderboard> {
        Self::find(steam, name.clone())
            .await?
            .ok_or_else(|| missing(steam, &name))
    }

    /// Returns a leaderboard, and creates it if it does not exist. An existing one keeps its own `sort` and
    /// `display`.
    ///
    /// @throws `Refused` if Steam does not create it. A game can have 10,000 leaderboards.
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// await steam.leaderboards.findOrCreate('Fastest Lap', { sort: 'ascending', display: 'milliseconds' })
    /// ```
    pub async fn find_or_create(
        steam: &Steam,
        name: BoardName,
        options: CreateLeaderboardOptions,
    ) -> Result<Leaderboard> {
        let create = || {
            steam.user_stats.find_or_create_leaderboard(
                &name,
                options.sort.into(),
                options.display.into(),
            )
        };
        let board = remember(steam, &name, steam.call(create).await?).ok_or_else(|| {
            Error::unexplained(steam, "the leaderboard was not created")
                .hint("An app can have 10,000 of them.")
        })?;
        Ok(describe(steam, &name, board))
    }
}
