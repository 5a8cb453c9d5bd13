use super::boards::{self, Board};
use crate::{features::cloud, prelude::*};

const MAX_DETAILS: usize = k_cLeaderboardDetailsMax as usize;
const MAX_UPLOADS: usize = 10;
const UPLOAD_WINDOW_SECONDS: i64 = 600;

/// The player's score and rank. Of two equal scores, the earlier ranks first.
fn standing(client: &Client, board: &Board, user: u64) -> Result<Option<(i32, i32)>> {
    let sql = "
        SELECT score, (SELECT count(*) FROM scores WHERE board = ?1 AND (score * ?3, id) <= (own.score * ?3, own.id))
        FROM scores AS own WHERE board = ?1 AND user = ?2";
    client.world.row(sql, (board.id, user, board.direction()))
}

/// A new score does not keep the old one's attachment.
fn replace(client: &Client, board: &Board, user: u64, score: i32, details: &[i32]) -> Result<()> {
    let details: Vec<u8> = details
        .iter()
        .flat_map(|detail| detail.to_le_bytes())
        .collect();
    client
        .world
        .run(
            "REPLACE INTO scores (board, user, score, details) VALUES (?, ?, ?, ?)",
            (board.id, user, score, details),
        )
        .map(drop)
}

/// Gives whether the score was taken, the rank before (0 for none) and the rank now.
pub fn submit(
    client: &Client,
    board: &Board,
    user: u64,
    is_forced: bool,
    score: i32,
    details: &[i32],
) -> Result<(bool, i32, i32)> {
    client.world.transaction(|| {
        let before = standing(client, board, user)?;
        let is_better =
            |best: i32| i64::from(score) * board.direction() < i64::from(best) * board.direction();
        let changed = is_forced || before.is_none_or(|(best, _)| is_better(best));
        if changed {
            replace(client, board, user, score, details)?;
        }
        let rank = |standing: Option<(i32, i32)>| standing.map_or(0, |(_, rank)| rank);
        Ok((changed, rank(before), rank(standing(client, board, user)?)))
    })
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Score {
    user: String,
    score: i32,
    #[serde(default)]
    details: Vec<i32>,
}

/// Puts scores on a leaderboard. They replace any scores that those players have there.
///
/// @example
/// ```js
/// sim.setScores('Feet Traveled', [{ user: 'bob', score: 1200 }])
/// ```
#[control(Leaderboard)]
fn set_scores(client: &mut Client, leaderboard: String, scores: Vec<Score>) -> Result<()> {
    let missing = || {
        Error::not_found(format!(
            "the app has no leaderboard '{leaderboard}'. Name it in options.app.leaderboards."
        ))
    };
    let board = boards::load(client, &leaderboard)?.ok_or_else(missing)?;
    if let Some(index) = scores
        .iter()
        .position(|score| score.details.len() > MAX_DETAILS)
    {
        return Err(Error::invalid(format!(
            "scores[{index}].details can hold {MAX_DETAILS} integers."
        )));
    }
    let add = |it: &Score| {
        replace(
            client,
            &board,
            client.world.player(&it.user)?,
            it.score,
            &it.details,
        )
    };
    client.world.transaction(|| scores.iter().try_for_each(add))
}

impl UserStats {
    pub fn upload_leaderboard_score(
        client: &mut Client,
        handle: u64,
        method: ELeaderboardUploadScoreMethod,
        score: i32,
        details: &[i32],
    ) -> Result<ApiCall<LeaderboardScoreUploaded_t>> {
        let now = client.now();
        let state = &mut client.features.leaderboards;
        if !state.boards.contains_key(&handle) || client.dispatch.is_in_flight(state.last_upload) {
            return Ok(ApiCall::REFUSED);
        }
        state
            .upload_times
            .retain(|&time| now - time < UPLOAD_WINDOW_SECONDS);
        let is_allowed = state.upload_times.len() < MAX_UPLOADS && details.len() <= MAX_DETAILS;
        let mut result = LeaderboardScoreUploaded_t {
            m_hSteamLeaderboard: handle,
            m_nScore: score,
            ..Default::default()
        };
        if let Some(board) =
            boards::refresh(client, handle)?.filter(|board| is_allowed && !board.is_trusted)
        {
            let is_forced = method == ELeaderboardUploadScoreMethod::ForceUpdate;
            let (changed, previous, rank) =
                submit(client, &board, client.user, is_forced, score, details)?;
            (result.m_bSuccess, result.m_bScoreChanged) = (1, changed.into());
            (result.m_nGlobalRankPrevious, result.m_nGlobalRankNew) = (previous, rank);
            client.features.leaderboards.upload_times.push(now);
            boards::refresh(client, handle)?;
        }
        let call = client.answer(result);
        client.features.leaderboards.last_upload = call.0;
        Ok(call)
    }

    pub fn attach_leaderboard_ugc(
        client: &mut Client,
        handle: u64,
        shared: UGCHandle_t,
    ) -> Result<ApiCall<LeaderboardUGCSet_t>> {
        let sql = "UPDATE scores SET attachment = ? WHERE board = ? AND user = ?";
        let result = match boards::refresh(client, handle)? {
            _ if !client.online => EResult::Timeout,
            Some(board)
                if cloud::is_shared(client, shared)?
                    && client.world.run(sql, (shared, board.id, client.user))? == 1 =>
            {
                EResult::OK
            }
            _ => EResult::InvalidParam,
        };
        Ok(client.answer(LeaderboardUGCSet_t {
            m_eResult: result,
            m_hSteamLeaderboard: handle,
        }))
    }
}
