//! The Web API's `ISteamLeaderboards`. It reports a failure as an inner `result`.

use super::{
    boards::{self, Board},
    downloads, scores,
};
use crate::{
    features::{
        http::{Params, Reply, Route},
        users,
    },
    prelude::*,
};
use serde_json::{Value, json};
use std::time::{Duration, Instant};

pub const ROUTES: &[Route] = &[
    (
        "POST",
        "ISteamLeaderboards/FindOrCreateLeaderboard/v2",
        find_or_create,
    ),
    ("GET", "ISteamLeaderboards/GetLeaderboardsForGame/v2", list),
    (
        "GET",
        "ISteamLeaderboards/GetLeaderboardEntries/v1",
        get_entries,
    ),
    (
        "POST",
        "ISteamLeaderboards/SetLeaderboardScore/v1",
        set_score,
    ),
    (
        "POST",
        "ISteamLeaderboards/DeleteLeaderboardScore/v1",
        delete_score,
    ),
    ("POST", "ISteamLeaderboards/ResetLeaderboard/v1", reset),
    ("POST", "ISteamLeaderboards/DeleteLeaderboard/v1", delete),
];

/// In the order of their enums, from 1.
const SORTS: &[&str] = &["Ascending", "Descending"];
const DISPLAYS: &[&str] = &["Numeric", "Seconds", "MilliSeconds"];
const MAX_DETAIL_BYTES: usize = 256;

fn name_of(names: &[&'static str], value: i32) -> &'static str {
    users::at(names, value - 1).copied().unwrap_or_default()
}

fn outcome(result: EResult) -> Result<Reply> {
    Reply::ok(json!({ "result": { "result": result.0 } }))
}

/// Does `work` on the board that `leaderboardid` names, in one transaction.
fn on_board(
    client: &Client,
    params: &Params,
    work: impl FnOnce(Board) -> Result<Reply>,
) -> Result<Reply> {
    client.world.transaction(|| {
        let key = (client.app_id, params.need::<u32>("leaderboardid")?);
        let name: Option<String> = client
            .world
            .value("SELECT name FROM boards WHERE app = ? AND id = ?", key)?;
        let board = name
            .map(|name| boards::load(client, &name))
            .transpose()?
            .flatten();
        board.map_or_else(|| outcome(EResult::InvalidParam), work)
    })
}

fn is_friends_only(client: &Client, board: &Board) -> Result<bool> {
    Ok(client
        .world
        .value("SELECT friends_only FROM boards WHERE id = ?", [board.id])?
        .unwrap_or(false))
}

fn find_or_create(client: &mut Client, params: &Params) -> Result<Reply> {
    let name: String = params.need("name")?;
    if !(1..128).contains(&name.len()) {
        return outcome(EResult::InvalidParam);
    }
    if params.flag("createifnotfound")? != Some(false) {
        let choice = |name, choices| {
            params
                .choice(name, choices)
                .map(|index| index.unwrap_or(0) + 1)
        };
        let (sort, display) = (
            choice("sortmethod", SORTS)?,
            choice("displaytype", DISPLAYS)?,
        );
        let (trusted, friends_only) = (
            params.flag("onlytrustedwrites")?,
            params.flag("onlyfriendsreads")?,
        );
        let sql = "INSERT OR IGNORE INTO boards (app, name, sort, display, trusted, friends_only) VALUES (?, ?, ?, ?, ?, ?)";
        client.world.run(
            sql,
            (
                client.app_id,
                &name,
                sort,
                display,
                trusted == Some(true),
                friends_only == Some(true),
            ),
        )?;
    }
    let Some(board) = boards::load(client, &name)? else {
        let absent = json!({ "leaderboardName": name, "leaderBoardID": 0 });
        return Reply::ok(json!({ "result": { "result": 1, "leaderboard": absent } }));
    };
    Reply::ok(json!({ "result": { "result": 1, "leaderboard": {
        "leaderboardName": name, "leaderBoardID": board.id, "leaderBoardEntries": board.entry_count,
        "leaderBoardSortMethod": name_of(SORTS, board.sort.0), "leaderBoardDisplayType": name_of(DISPLAYS, board.display.0),
        "onlytrustedwrites": board.is_trusted, "onlyfriendsreads": is_friends_only(client, &board)?,
    } } }))
}

#[derive(Default)]
pub struct ListCache {
    lifetime: Duration,
    /// The last list, and when it expires.
    kept: Option<(Reply, Instant)>,
}

/// Sets how long the Web API repeats its last list of leaderboards, so that a new board is missing from it. Valve
/// does that for about a minute. Default: 0.
#[control(WebApi)]
fn set_leaderboard_list_cache(client: &mut Client, milliseconds: u32) -> Result<()> {
    client.features.leaderboards.list_cache = ListCache {
        lifetime: Duration::from_millis(milliseconds.into()),
        kept: None,
    };
    Ok(())
}

fn list(client: &mut Client, _: &Params) -> Result<Reply> {
    let now = client.instant();
    if let Some((reply, expiry)) = &client.features.leaderboards.list_cache.kept
        && now < *expiry
    {
        return Ok(reply.clone());
    }
    let reply = list_afresh(client)?;
    let cache = &mut client.features.leaderboards.list_cache;
    cache.kept = Some((reply.clone(), now + cache.lifetime));
    Ok(reply)
}

fn list_afresh(client: &Client) -> Result<Reply> {
    let mut all = Vec::new();
    for (name,) in client.world.rows::<(String,)>(
        "SELECT name FROM boards WHERE app = ? ORDER BY id",
        [client.app_id],
    )? {
        let Some(board) = boards::load(client, &name)? else {
            continue;
        };
        all.push(json!({
            "id": board.id, "name": name, "entries": board.entry_count, "sortmethod": name_of(SORTS, board.sort.0),
            "displaytype": name_of(DISPLAYS, board.display.0), "onlytrustedwrites": board.is_trusted,
            "onlyfriendsreads": is_friends_only(client, &board)?,
        }));
    }
    Reply::ok(json!({ "response": { "result": 1, "leaderboards": all } }))
}

fn describe(entry: downloads::Entry) -> Value {
    let ugc = entry
        .attachment
        .map_or("-1".to_owned(), |id| id.to_string());
    let mut described = json!({ "steamID": entry.user.to_string(), "score": entry.score, "rank": entry.rank, "ugcid": ugc });
    if !entry.details.is_empty() {
        described["detailData"] = entry
            .details
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect::<String>()
            .into();
    }
    described
}

fn get_entries(client: &mut Client, params: &Params) -> Result<Reply> {
    let (start, end): (i32, i32) = (params.need("rangestart")?, params.need("rangeend")?);
    on_board(client, params, |board| {
        let mut entries = downloads::ranked(client, &board)?;
        match params.choice(
            "datarequest",
            &["RequestGlobal", "RequestAroundUser", "RequestFriends"],
        )? {
            Some(0) => entries.retain(|entry| (start..=end).contains(&entry.rank)),
            Some(1) => downloads::keep_around(
                &mut entries,
                params.player(client)?,
                start.into(),
                end.into(),
            ),
            Some(_) => {
                let user = params.player(client)?;
                let is_friend = |other| {
                    users::relationship(client, user, other).ok()
                        == Some(EFriendRelationship::Friend)
                };
                entries.retain(|entry| entry.user == user || is_friend(entry.user));
            }
            None => {
                return Err(Error::invalid(
                    "Required parameter 'datarequest' is missing",
                ));
            }
        }
        Reply::ok(json!({ "leaderboardEntryInformation": {
            "appID": client.app_id, "leaderboardID": board.id, "totalLeaderBoardEntryCount": board.entry_count,
            "leaderboardEntries": Vec::from_iter(entries.into_iter().map(describe)),
        } }))
    })
}

fn set_score(client: &mut Client, params: &Params) -> Result<Reply> {
    let (user, score, details) = (
        params.player(client)?,
        params.need("score")?,
        params.bytes("details"),
    );
    let method = params.choice("scoremethod", &["KeepBest", "ForceUpdate"])?;
    if method.is_none() || details.len() > MAX_DETAIL_BYTES {
        return outcome(EResult::InvalidParam);
    }
    let details: Vec<_> = details
        .as_chunks()
        .0
        .iter()
        .copied()
        .map(i32::from_le_bytes)
        .collect();
    on_board(client, params, |board| {
        let (changed, previous, rank) =
            scores::submit(client, &board, user, method == Some(1), score, &details)?;
        Reply::ok(json!({ "result": {
            "result": 1, "leaderboard_entry_count": board.entry_count + i32::from(previous == 0),
            "score_changed": changed, "global_rank_previous": previous, "global_rank_new": rank,
        } }))
    })
}

fn delete_score(client: &mut Client, params: &Params) -> Result<Reply> {
    on_board(client, params, |board| {
        client.world.run(
            "DELETE FROM scores WHERE board = ? AND user = ?",
            (board.id, params.player(client)?),
        )?;
        outcome(EResult::OK)
    })
}

fn clear(client: &Client, board: &Board) -> Result<Reply> {
    client
        .world
        .run("DELETE FROM scores WHERE board = ?", [board.id])?;
    outcome(EResult::OK)
}

fn reset(client: &mut Client, params: &Params) -> Result<Reply> {
    on_board(client, params, |board| clear(client, &board))
}

fn delete(client: &mut Client, params: &Params) -> Result<Reply> {
    client.world.transaction(|| {
        let Some(board) = boards::load(client, &params.need::<String>("name")?)? else {
            return outcome(EResult::Fail);
        };
        client
            .world
            .run("DELETE FROM boards WHERE id = ?", [board.id])?;
        clear(client, &board)
    })
}
