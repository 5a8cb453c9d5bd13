use super::boards;
use crate::{features::users, prelude::*};
use std::collections::HashSet;

const MAX_USERS: usize = 100;

pub struct Entry {
    pub user: u64,
    pub rank: i32,
    pub score: i32,
    pub details: Vec<u8>,
    pub attachment: Option<u64>,
}

/// Freed once every entry has been read.
pub struct Download {
    entries: Vec<Entry>,
    read: HashSet<i32>,
}

type Downloaded = ApiCall<LeaderboardScoresDownloaded_t>;

pub fn ranked(client: &Client, board: &boards::Board) -> Result<Vec<Entry>> {
    let sql = "SELECT user, score, details, attachment FROM scores WHERE board = ? ORDER BY score * ?, id";
    let rows = client
        .world
        .rows(sql, (board.id, board.direction()))?
        .into_iter()
        .zip(1..);
    Ok(rows
        .map(|((user, score, details, attachment), rank)| Entry {
            user,
            rank,
            score,
            details,
            attachment,
        })
        .collect())
}

fn download(
    client: &mut Client,
    handle: u64,
    select: impl FnOnce(&mut Vec<Entry>),
) -> Result<Downloaded> {
    if !client.features.leaderboards.boards.contains_key(&handle) {
        return Ok(ApiCall::REFUSED);
    }
    let Some(board) = boards::refresh(client, handle)? else {
        return Ok(client.fail_call(ESteamAPICallFailure::NetworkFailure));
    };
    let mut entries = ranked(client, &board)?;
    select(&mut entries);
    let (count, download) = (entries.len() as i32, client.new_handle());
    if count > 0 {
        client.features.leaderboards.downloads.insert(
            download,
            Download {
                entries,
                read: HashSet::new(),
            },
        );
    }
    Ok(client.answer(LeaderboardScoresDownloaded_t {
        m_hSteamLeaderboard: handle,
        m_hSteamLeaderboardEntries: download,
        m_cEntryCount: count,
    }))
}

/// The window keeps its size by sliding at the ends of the board.
pub fn keep_around(entries: &mut Vec<Entry>, user: u64, start: i64, end: i64) {
    let Some(rank) = entries
        .iter()
        .find(|entry| entry.user == user)
        .map(|entry| i64::from(entry.rank))
    else {
        return entries.clear();
    };
    let first = (rank + start)
        .min(entries.len() as i64 - (end - start))
        .max(1);
    entries.retain(|entry| (first..=first + end - start).contains(&entry.rank.into()));
}

impl UserStats {
    pub fn download_leaderboard_entries(
        client: &mut Client,
        handle: u64,
        kind: ELeaderboardDataRequest,
        start: i32,
        end: i32,
    ) -> Result<Downloaded> {
        let user = client.user;
        match kind {
            ELeaderboardDataRequest::Global => download(client, handle, |all| {
                all.retain(|entry| (start..=end).contains(&entry.rank))
            }),
            ELeaderboardDataRequest::GlobalAroundUser => download(client, handle, |all| {
                keep_around(all, user, start.into(), end.into())
            }),
            ELeaderboardDataRequest::Friends => {
                let friends = users::friends(client)?;
                download(client, handle, |all| {
                    all.retain(|entry| entry.user == user || friends.contains(&entry.user))
                })
            }
            _ => Ok(ApiCall::REFUSED),
        }
    }

    pub fn download_leaderboard_entries_for_users(
        client: &mut Client,
        handle: u64,
        ids: &mut [CSteamID],
    ) -> Result<Downloaded> {
        let is_busy = client
            .dispatch
            .is_in_flight(client.features.leaderboards.last_download_for_users);
        if is_busy
            || !(1..=MAX_USERS).contains(&ids.len())
            || !ids.iter().all(|id| users::is_player_id(id.0))
        {
            return Ok(ApiCall::REFUSED);
        }
        let call = download(client, handle, |all| {
            all.retain(|entry| ids.iter().any(|id| id.0 == entry.user))
        })?;
        client.features.leaderboards.last_download_for_users = call.0;
        Ok(call)
    }

    pub fn get_downloaded_leaderboard_entry(
        client: &mut Client,
        handle: u64,
        index: i32,
        out: &mut LeaderboardEntry_t,
        details: &mut [i32],
    ) -> Result<bool> {
        let downloads = &mut client.features.leaderboards.downloads;
        let Some(download) = downloads.get_mut(&handle) else {
            return Ok(false);
        };
        let Some(entry) = download.entries.get(index as usize) else {
            return Ok(false);
        };
        let (stored, _) = entry.details.as_chunks();
        details
            .iter_mut()
            .zip(stored)
            .for_each(|(slot, bytes)| *slot = i32::from_le_bytes(*bytes));
        *out = LeaderboardEntry_t {
            m_steamIDUser: CSteamID(entry.user),
            m_nGlobalRank: entry.rank,
            m_nScore: entry.score,
            m_cDetails: stored.len() as i32,
            m_hUGC: entry.attachment.unwrap_or(u64::MAX),
        };
        download.read.insert(index);
        if download.read.len() == download.entries.len() {
            downloads.remove(&handle);
        }
        Ok(true)
    }
}
