//! Sends changes to Steam. Steam limits how often it stores, and its answers carry no handle. So there is
//! no store without a change, stores go one at a time, and all who ask meanwhile share the next.

use super::answers::{self, Stored};
use crate::runtime::*;
use std::time::Duration;
use steam_abi::*;
use tokio::sync::oneshot;

/// What a caller needs Steam to have. A store always carries everything.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    Achievements,
    Everything,
}

/// Counts of changes. A store carries all that were made before it.
#[derive(Default, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Edition {
    all: u64,
    achievements: u64,
}

struct Request {
    scope: Scope,
    reply: oneshot::Sender<Result<()>>,
}

#[derive(Default)]
struct State {
    current: Edition,
    /// As of the last `StoreStats`.
    sent: Edition,
    /// As of the last store that worked. Before the first, we cannot know what Steam's client has kept back.
    stored: Option<Edition>,
    waiting: Vec<Request>,
    queue: Queue,
}

impl State {
    fn needs_store(&self, scope: Scope) -> bool {
        match scope {
            Scope::Achievements => {
                self.current.achievements > self.stored.unwrap_or_default().achievements
            }
            Scope::Everything => self.stored != Some(self.current),
        }
    }
}

pub fn mark_stat_changed(steam: &Steam) {
    steam.state::<State>().current.all += 1;
}

pub fn mark_achievement_changed(steam: &Steam) {
    let current = &mut steam.state::<State>().current;
    current.all += 1;
    current.achievements += 1;
}

/// After a failure, anything may be missing on Steam's servers.
pub fn mark_failed(steam: &Steam) {
    mark_achievement_changed(steam);
}

pub async fn store(steam: &Steam, scope: Scope) -> Result<()> {
    steam.user_stats.require()?;
    let (reply, stored) = oneshot::channel();
    let is_first = {
        let mut state = steam.state::<State>();
        if scope == Scope::Achievements && !state.needs_store(scope) {
            return Ok(());
        }
        state.waiting.push(Request { scope, reply });
        state.waiting.len() == 1
    };
    if is_first {
        steam.spawn(store_for_all(steam.clone()));
    }
    stored
        .await
        .unwrap_or_else(|_| Err(Error::io("the store was abandoned.")))
}

async fn store_for_all(steam: Steam) {
    steam.end_of_turn().await;
    let queue = steam.state::<State>().queue.clone();
    let turn = queue.turn().await;
    let (requests, edition, is_needed) = {
        let mut state = steam.state::<State>();
        let requests = std::mem::take(&mut state.waiting);
        let is_needed = requests
            .iter()
            .any(|request| state.needs_store(request.scope));
        (requests, state.current, is_needed)
    };

    let mut outcome = Ok(());
    if is_needed {
        outcome = store_edition(&steam, turn, edition).await;
    } else if requests
        .iter()
        .any(|request| request.scope == Scope::Everything)
    {
        // A game may wait for the event that follows `store`.
        steam.raise(&Stored);
    }
    for request in requests {
        drop(request.reply.send(outcome.clone()));
    }
}

async fn store_edition(steam: &Steam, turn: Turn, edition: Edition) -> Result<()> {
    let call = steam.blocking(Lane::Stats, |steam| Ok(call_store_stats(steam)));
    let error = match send(steam, turn, Kind::Store, call).await {
        Ok(Sent::Taken) => {
            let stored = &mut steam.state::<State>().stored;
            *stored = Some(edition).max(*stored);
            return Ok(());
        }
        Ok(Sent::CutOff) => return Ok(()),
        Ok(Sent::Refused) => Error::refused(
            "Steam stored nothing. Does the app have published stats or achievements? \
             On the simulator, give app.schema.",
        ),
        Err(error) => error,
    };
    mark_failed(steam);
    Err(error)
}

fn call_store_stats(steam: &Steam) -> bool {
    let edition = steam.state::<State>().current;
    let is_accepted = steam.user_stats.store_stats();
    if is_accepted {
        let sent = &mut steam.state::<State>().sent;
        *sent = edition.max(*sent);
    }
    is_accepted
}

/// The calls that Steam answers with `UserStatsStored_t`.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Store,
    /// It shows whether it is answered or not, so its answer is waited for only briefly.
    Popup,
}

#[derive(PartialEq)]
enum Sent {
    Taken,
    /// The connection was lost before the answer. Steam keeps the changes.
    CutOff,
    Refused,
}

/// For another call that Steam answers as it does a store. Returns what the call returned.
pub async fn in_turn(
    steam: &Steam,
    kind: Kind,
    call: impl FnOnce(&Steam) -> bool + Send + 'static,
) -> Result<bool> {
    let queue = steam.state::<State>().queue.clone();
    let turn = queue.turn().await;
    let work = |steam: Steam| async move {
        let call = steam.blocking(Lane::Stats, move |steam| Ok(call(steam)));
        send(&steam, turn, kind, call).await
    };
    Ok(steam.uninterrupted(work).await? != Sent::Refused)
}

/// Makes the call, and waits for its first answer. The turn passes on separately, when no more is expected.
async fn send(
    steam: &Steam,
    turn: Turn,
    kind: Kind,
    call: impl Future<Output = Result<bool>>,
) -> Result<Sent> {
    let answer = answers::expect(steam, kind == Kind::Store);
    let mut offline = steam.watch(|_: &SteamServersDisconnected_t| Some(EResult::NoConnection));
    let accepted = call.await;
    if !matches!(accepted, Ok(true)) {
        answers::expect_none(steam);
        return accepted.map(|_| Sent::Refused);
    }
    // Offline, Steam keeps the changes and uploads them later. It may not answer until then.
    if !steam.user.b_logged_on() {
        return Ok(Sent::Taken);
    }

    let holder = steam.clone();
    steam.spawn(async move {
        answers::wait_for_quiet(&holder).await;
        drop(turn);
    });
    let limit = match kind {
        Kind::Store => PATIENCE,
        Kind::Popup => Duration::from_secs(2),
    };
    let answered = async { answer.await.unwrap_or(EResult::IOFailure) };
    match steam.within(limit, async { Ok(Steam::race(answered, offline.next()).await) }).await? {
        EResult::OK => Ok(Sent::Taken),
        EResult::NoConnection => Ok(Sent::CutOff),
        EResult::InvalidParam => Err(Error::from_steam(EResult::InvalidParam, "a stat was not stored")
            .hint("It broke one of its rules or was out of date, and has the server's value again: read it anew.")),
        result => Err(Error::from_steam(result, "nothing was stored")),
    }
}

pub fn is_app(game_id: u64, app_id: u32) -> bool {
    CGameID(game_id).app_id() == app_id
}

#[manager("stats")]
impl Store {
    /// Sends the changed stats to Steam's servers. Call it at the end of a round or a level, because Steam
    /// limits how often it may be called. If nothing has changed since the last store, it does not ask Steam.
    /// Offline it resolves at once, and Steam uploads later.
    ///
    /// @throws `InvalidParam` if a stat broke one of its rules or was out of date. It then has the server's
    /// value again.
    /// @throws `Refused` if the game has no published stats or achievements.
    /// @example
    /// ```js
    /// steam.stats.increment('NumGames')
    /// await steam.stats.store()
    /// ```
    #[lands(handed_over)]
    pub async fn store(steam: &Steam) -> Result<()> {
        store(steam, Scope::Everything).await
    }

    #[on]
    fn store_changes(steam: &Steam, _: &Flushing) {
        let state = steam.state::<State>();
        let is_unsent = state.current != state.sent;
        drop(state);
        if is_unsent {
            let storer = steam.clone();
            steam.spawn_duty("stats.store", async move {
                store(&storer, Scope::Everything).await
            });
        }
    }

    #[on]
    fn hand_over_changes(steam: &Steam, _: &Quitting) {
        let state = steam.state::<State>();
        let is_unsent = state.current != state.sent;
        drop(state);
        if !is_unsent {
            return;
        }
        // Nobody waits for the answer, but it must not be taken for another store's.
        drop(answers::expect(steam, true));
        if !call_store_stats(steam) {
            answers::expect_none(steam);
        }
    }
}
