//! Sends changes to Steam's servers. Steam throttles stores and its answers carry no handle,
//! so one is in flight at a time, and all who ask meanwhile share the next.

use crate::runtime::*;
use std::time::Duration;
use steam_abi::*;
use tokio::sync::oneshot;

#[derive(Default)]
struct State {
    has_changes: bool,
    waiting: Vec<oneshot::Sender<Result<()>>>,
    queue: Queue,
}

pub fn mark_changed(steam: &Steam) {
    steam.state::<State>().has_changes = true;
}

pub async fn store(steam: &Steam) -> Result<()> {
    steam.user_stats.require()?;
    let (sender, stored) = oneshot::channel();
    let is_first = {
        let mut state = steam.state::<State>();
        state.waiting.push(sender);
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
    let _turn = queue.turn().await;
    let waiting = {
        let mut state = steam.state::<State>();
        state.has_changes = false;
        std::mem::take(&mut state.waiting)
    };
    let outcome = send(&steam, PATIENCE, || steam.user_stats.store_stats())
        .await
        .and_then(|accepted| {
            accepted.then_some(()).ok_or_else(|| {
                Error::refused(
                    "Steam stored nothing. Does the app have published stats or achievements? \
                     On the simulator, give app.schema.",
                )
            })
        });
    if outcome.is_err() {
        mark_changed(&steam);
    }
    for sender in waiting {
        drop(sender.send(outcome.clone()));
    }
}

/// For another call that Steam answers as it does a store. Gives what the call returned.
pub async fn in_turn(
    steam: &Steam,
    limit: Duration,
    call: impl FnOnce(&Steam) -> bool + Send + 'static,
) -> Result<bool> {
    let queue = steam.state::<State>().queue.clone();
    let turn = queue.turn().await;
    let work = |steam: Steam| async move {
        let _turn = turn;
        send(&steam, limit, || call(&steam)).await
    };
    steam.uninterrupted(work).await
}

async fn send(steam: &Steam, limit: Duration, call: impl FnOnce() -> bool) -> Result<bool> {
    let app_id = steam.app_id;
    let mut stored = steam
        .watch(move |it: &UserStatsStored_t| is_app(it.m_nGameID, app_id).then_some(it.m_eResult));
    let mut offline = steam.watch(|_: &SteamServersDisconnected_t| Some(EResult::NoConnection));
    if !call() {
        return Ok(false);
    }
    // Offline, Steam keeps the changes and uploads them later. It may not answer until then.
    if !steam.user.b_logged_on() {
        return Ok(true);
    }
    match steam.within(limit, async { Ok(Steam::race(stored.next(), offline.next()).await) }).await? {
        EResult::OK | EResult::NoConnection => Ok(true),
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
    /// Sends the changed stats to Steam's servers. Call it at the end of a round or a level: Steam throttles it.
    /// Offline it resolves at once, and Steam uploads later.
    #[lands(handed_over)]
    pub async fn store(steam: &Steam) -> Result<()> {
        store(steam).await
    }

    /// Steam's servers have taken the player's stats and achievements.
    #[event]
    fn stored(steam: &Steam, callback: &UserStatsStored_t) -> Option<()> {
        (is_app(callback.m_nGameID, steam.app_id) && { callback.m_eResult } == EResult::OK)
            .then_some(())
    }

    #[on]
    fn store_changes(steam: &Steam, _: &Flushing) {
        let state = steam.state::<State>();
        // A store that is waiting takes the changes along, and `flush` waits for that one.
        let is_unsent = state.has_changes && state.waiting.is_empty();
        drop(state);
        if is_unsent {
            let storer = steam.clone();
            steam.spawn_duty("stats.store", async move { store(&storer).await });
        }
    }

    #[on]
    fn hand_over_changes(steam: &Steam, _: &Quitting) {
        if std::mem::take(&mut steam.state::<State>().has_changes) {
            steam.user_stats.store_stats();
        }
    }
}
