//! Uploads scores, one at a time as Steam demands, and attaches replays to them.

use super::{BoardName, MAX_DETAILS, boards};
use crate::{managers::shared::files, runtime::*};
use std::time::{Duration, Instant};
use steam_abi::*;

const MAX_UPLOADS: usize = 10;
const UPLOAD_WINDOW: Duration = Duration::from_secs(600);

/// What an upload does if the player already has a better score. `'keepBest'` keeps that score, and `'force'`
/// replaces it.
#[derive(Choice, Clone, Copy)]
#[js(steam = ELeaderboardUploadScoreMethod)]
pub enum UploadMethod {
    KeepBest,
    #[js(steam = ForceUpdate)]
    Force,
}

#[derive(FromJs)]
pub struct UploadScoreOptions {
    /// Default: `'keepBest'`.
    #[js(default = UploadMethod::KeepBest)]
    method: UploadMethod,
    /// Up to 64 32-bit integers of your own to store with the score. They change only when the score does.
    #[js(default)]
    details: Vec<i32>,
    /// A replay or ghost, which others fetch with `downloadAttachment`. It is attached only if the score is
    /// taken, and needs room in the player's cloud while it is uploaded. A large one needs a longer `timeoutMs`.
    attachment: Option<Bytes>,
}

#[derive(ToJs)]
pub struct UploadedScore {
    /// The score that was sent. The leaderboard has it only if `changed` is true.
    score: i32,
    /// True if the upload changed the player's entry.
    changed: bool,
    /// The player's rank now, from 1.
    rank: Option<i32>,
    /// The player's rank before the upload, or `null` if this is their first entry.
    previous_rank: Option<i32>,
}

#[derive(Default)]
struct State {
    queue: Queue,
    recent: Vec<Instant>,
}

/// Steam's refusal has no reason. The limit is not enforced here, since only Steam knows its clock.
fn explain_refusal(steam: &Steam, name: &BoardName) -> Error {
    let failed = format!("the score was not uploaded to {name}");
    let limit = "Steam takes 10 uploads in 10 minutes";
    let recent = steam
        .state::<State>()
        .recent
        .iter()
        .filter(|sent| sent.elapsed() < UPLOAD_WINDOW)
        .count();
    if !steam.user.b_logged_on() {
        Error::unexplained(steam, &failed)
    } else if recent >= MAX_UPLOADS {
        Error::like(
            EResult::RateLimitExceeded,
            format!("{failed}: {limit}. Upload at the end of a run, or try later."),
        )
    } else {
        Error::refused(format!(
            "{failed}. The board may be trusted, so that only a server can write to it; and {limit}."
        ))
    }
}

async fn send(
    steam: &Steam,
    name: &BoardName,
    board: u64,
    score: i32,
    options: &UploadScoreOptions,
) -> Result<UploadedScore> {
    let upload = || {
        steam.user_stats.upload_leaderboard_score(
            board,
            options.method.into(),
            score,
            &options.details,
        )
    };
    let answer = match steam.call(upload).await {
        Ok(answer) if answer.m_bSuccess != 0 => answer,
        Err(error) if error.code != "Refused" => return Err(error),
        _ => return Err(explain_refusal(steam, name)),
    };
    let recent = &mut steam.state::<State>().recent;
    recent.retain(|sent| sent.elapsed() < UPLOAD_WINDOW);
    recent.push(Instant::now());
    let rank = |rank: i32| (rank > 0).then_some(rank);
    let previous_rank = rank(answer.m_nGlobalRankPrevious);
    Ok(UploadedScore {
        score: answer.m_nScore,
        changed: answer.m_bScoreChanged != 0,
        rank: rank(answer.m_nGlobalRankNew).or(previous_rank),
        previous_rank,
    })
}

#[manager("leaderboards")]
impl Uploads {
    /// Uploads the player's score, which is a 32-bit integer. Uploads are sent one after another.
    ///
    /// @throws `NotFound` if the game has no leaderboard with that name.
    /// @throws `RateLimitExceeded` after ten uploads in ten minutes.
    /// @throws `Refused` if Steam does not take the score, such as on a trusted leaderboard, which only a
    /// server can write to.
    /// @throws `LimitExceeded` if the player's cloud has no room for the attachment.
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// const { changed, rank } = await steam.leaderboards.uploadScore('Feet Traveled', 1200)
    /// if (changed) console.log(`A new record! You are number ${rank}.`)
    /// ```
    #[lands]
    pub async fn upload_score(
        steam: &Steam,
        name: BoardName,
        score: i32,
        mut options: UploadScoreOptions,
    ) -> Result<UploadedScore> {
        let count = options.details.len();
        if count > MAX_DETAILS {
            return Err(Error::invalid(format!(
                "options.details can hold {MAX_DETAILS} integers, but has {count}."
            )));
        }
        let queue = steam.state::<State>().queue.clone();
        let turn = queue.turn().await;
        let board = boards::handle(steam, &name).await?;
        // Shared first, so that a full cloud fails the upload before a score stands without its replay.
        let attachment = match options.attachment.take() {
            Some(bytes) => Some(files::share_bytes(steam, "leaderboard-attachment", bytes).await?),
            None => None,
        };
        let work = |steam: Steam| async move {
            let _turn = turn;
            let uploaded = send(&steam, &name, board, score, &options).await?;
            if let Some(shared) = attachment.filter(|_| uploaded.changed) {
                let attached = steam
                    .call(|| steam.user_stats.attach_leaderboard_ugc(board, shared.id))
                    .await;
                attached.and_then(|answer| check(answer.m_eResult, "the attachment was not added")).map_err(
                    |error| {
                        error.hint("The score itself is on the board. To attach again, upload it with method 'force'.")
                    },
                )?;
            }
            Ok(uploaded)
        };
        steam.uninterrupted(work).await
    }

    /// Downloads the file that is attached to a score, such as a replay. Pass the `attachment` field of an
    /// entry.
    ///
    /// @throws `FileNotFound` if no file has that id.
    /// @throws `NoConnection` if Steam is offline.
    #[no_timeout]
    pub async fn download_attachment(
        steam: &Steam,
        attachment: Id,
        progress: Progress<files::TransferProgress>,
    ) -> Result<Bytes> {
        files::download_shared(steam, attachment, progress).await
    }
}
