//! Downloads entries, in as many requests as it takes.

use super::{BoardName, MAX_DETAILS, boards};
use crate::runtime::*;
use std::collections::BTreeSet;
use steam_abi::*;

const USERS_PER_REQUEST: usize = 100;
const RANKS_PER_REQUEST: i32 = 5000;

#[derive(Choice, Clone, Copy, PartialEq)]
pub enum EntryRange {
    Global,
    All,
    AroundUser,
    Friends,
    Users,
}

#[derive(FromJs)]
pub struct EntriesOptions {
    /// Which entries to return. `'friends'` includes the player. Default: `'users'` if `steamIds` is given,
    /// and otherwise `'global'`.
    range: Option<EntryRange>,
    /// For `'global'`, the first rank (default 1). For `'aroundUser'`, an offset from the player (default -4).
    start: Option<i32>,
    /// The last rank or offset, which is included. Default: `start` + 9 for `'global'`, 5 for `'aroundUser'`.
    end: Option<i32>,
    /// For `'users'`: the Steam ids of any number of players. Those without an entry are left out.
    steam_ids: Option<Vec<Id>>,
}

#[derive(ToJs)]
pub struct LeaderboardEntry {
    steam_id: Id,
    rank: i32,
    score: i32,
    /// The integers that the game uploaded with the score.
    details: Vec<i32>,
    /// The id of the file that is attached to the score, for `downloadAttachment`, or `null`.
    attachment: Option<Id>,
}

enum Query {
    Ranks(i32, i32),
    AroundUser(i32, i32),
    Friends,
    Users(Vec<CSteamID>),
}

impl EntriesOptions {
    fn into_query(self) -> Result<Query> {
        let range = self.range.unwrap_or(if self.steam_ids.is_some() {
            EntryRange::Users
        } else {
            EntryRange::Global
        });
        if (range == EntryRange::Users) != self.steam_ids.is_some() {
            return Err(Error::invalid(
                "options.steamIds and the range 'users' go together.",
            ));
        }
        Ok(match range {
            EntryRange::Global => {
                let start = self.start.unwrap_or(1).max(1);
                Query::Ranks(start, self.end.unwrap_or(start.saturating_add(9)))
            }
            EntryRange::All => Query::Ranks(1, i32::MAX),
            EntryRange::AroundUser => {
                Query::AroundUser(self.start.unwrap_or(-4), self.end.unwrap_or(5))
            }
            EntryRange::Friends => Query::Friends,
            EntryRange::Users => {
                let distinct = BTreeSet::from_iter(self.steam_ids.unwrap_or_default());
                Query::Users(distinct.into_iter().map(|id| CSteamID(id.0)).collect())
            }
        })
    }
}

/// Steam allows one download for given users at a time, and only the latest download is sure to be readable.
#[derive(Default)]
struct Downloads(Queue);

async fn download(
    steam: &Steam,
    start: impl FnOnce(&Steam) -> ApiCall<LeaderboardScoresDownloaded_t> + Send + 'static,
) -> Result<Vec<LeaderboardEntry>> {
    let queue = steam.state::<Downloads>().0.clone();
    let turn = queue.turn().await;
    // Steam frees a download only once every entry has been read.
    let work = |steam: Steam| async move {
        let _turn = turn;
        let answer = steam.call(|| start(&steam)).await?;
        if answer.m_cEntryCount <= 0 && !steam.user.b_logged_on() {
            return Err(Error::unexplained(
                &steam,
                "the entries were not downloaded",
            ));
        }
        (0..answer.m_cEntryCount)
            .map(|index| read_entry(&steam, answer.m_hSteamLeaderboardEntries, index))
            .collect()
    };
    steam.uninterrupted(work).await
}

fn read_entry(
    steam: &Steam,
    entries: SteamLeaderboardEntries_t,
    index: i32,
) -> Result<LeaderboardEntry> {
    let (mut entry, mut details) = (LeaderboardEntry_t::default(), [0; MAX_DETAILS]);
    if !steam
        .user_stats
        .get_downloaded_leaderboard_entry(entries, index, &mut entry, &mut details)
    {
        return Err(Error::io(
            "Steam downloaded the entries, but did not hand them over. Try again.",
        ));
    }
    Ok(LeaderboardEntry {
        steam_id: entry.m_steamIDUser.into(),
        rank: entry.m_nGlobalRank,
        score: entry.m_nScore,
        details: details
            .into_iter()
            .take(entry.m_cDetails.max(0) as usize)
            .collect(),
        attachment: Some(Id(entry.m_hUGC)).filter(|id| ![0, u64::MAX].contains(&id.0)),
    })
}

async fn download_range(
    steam: &Steam,
    board: u64,
    kind: ELeaderboardDataRequest,
    start: i32,
    end: i32,
) -> Result<Vec<LeaderboardEntry>> {
    download(steam, move |steam| {
        steam
            .user_stats
            .download_leaderboard_entries(board, kind, start, end)
    })
    .await
}

async fn download_ranks(
    steam: &Steam,
    board: u64,
    mut start: i32,
    end: i32,
) -> Result<Vec<LeaderboardEntry>> {
    let (mut entries, mut seen) = (Vec::new(), BTreeSet::new());
    loop {
        let page_end = end.min(start.saturating_add(RANKS_PER_REQUEST - 1));
        let page = download_range(
            steam,
            board,
            ELeaderboardDataRequest::Global,
            start,
            page_end,
        )
        .await?;
        // Steam may send fewer than were asked for, so go on from the last rank that came.
        let last = page
            .last()
            .map(|entry| entry.rank)
            .filter(|&last| last >= start);
        // A new score between two pages pushes a player from one onto the next.
        entries.extend(page.into_iter().filter(|entry| seen.insert(entry.steam_id)));
        match last {
            Some(last) if last < end.min(steam.user_stats.get_leaderboard_entry_count(board)) => {
                start = last + 1
            }
            _ => return Ok(entries),
        }
    }
}

async fn download_users(
    steam: &Steam,
    board: u64,
    users: &[CSteamID],
) -> Result<Vec<LeaderboardEntry>> {
    let mut entries = Vec::new();
    for chunk in users.chunks(USERS_PER_REQUEST) {
        let mut chunk = chunk.to_vec();
        let page = download(steam, move |steam| {
            steam
                .user_stats
                .download_leaderboard_entries_for_users(board, &mut chunk)
        });
        entries.extend(page.await.map_err(|error| match error.code {
            "Refused" => error.hint("Is each of options.steamIds a player's 64-bit Steam id?"),
            _ => error,
        })?);
    }
    entries.sort_by_key(|entry| entry.rank);
    Ok(entries)
}

#[manager("leaderboards")]
impl Entries {
    /// Returns a leaderboard's entries in order of rank, by default the top ten. Ranks that the leaderboard
    /// does not have are left out. With `'aroundUser'`, the range shifts at the ends of the leaderboard, and
    /// is empty if the player has no entry.
    ///
    /// @throws `NotFound` if the game has no leaderboard with that name.
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// const entries = await steam.leaderboards.getEntries('Feet Traveled', { range: 'friends' })
    /// for (const { rank, steamId, score } of entries) {
    ///   console.log(rank, await steam.friends.getName(steamId), score)
    /// }
    /// ```
    pub async fn get_entries(
        steam: &Steam,
        name: BoardName,
        options: EntriesOptions,
    ) -> Result<Vec<LeaderboardEntry>> {
        let query = options.into_query()?;
        let board = boards::handle(steam, &name).await?;
        match query {
            Query::Ranks(start, end) | Query::AroundUser(start, end) if end < start => {
                Ok(Vec::new())
            }
            Query::Ranks(start, end) => download_ranks(steam, board, start, end).await,
            Query::AroundUser(start, end) => {
                let mut entries = download_range(
                    steam,
                    board,
                    ELeaderboardDataRequest::GlobalAroundUser,
                    start,
                    end,
                )
                .await?;
                // Valve does not say what a player without an entry gets, so make it the same either way.
                let player = Id(steam.user.get_steam_id());
                if (start..=end).contains(&0)
                    && entries.iter().all(|entry| entry.steam_id != player)
                {
                    entries.clear();
                }
                Ok(entries)
            }
            Query::Friends => {
                download_range(steam, board, ELeaderboardDataRequest::Friends, 0, 0).await
            }
            Query::Users(users) => download_users(steam, board, &users).await,
        }
    }
}
