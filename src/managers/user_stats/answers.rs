//! Works out which store an answer belongs to.
//!
//! `UserStatsStored_t` names no store. Steam sends one when its client has taken a store, and often another when
//! its servers have, which can be a rejection. So a failure that arrives while an earlier store may still be
//! answered is in doubt: if another answer follows, it was the earlier store's.

use super::store::{is_app, mark_failed};
use crate::runtime::*;
use std::time::{Duration, Instant};
use steam_abi::*;
use tokio::sync::oneshot;

/// How long an answer that may never come is waited for.
const HOLD: Duration = Duration::from_secs(1);
/// The same for a store's first answer, which nearly always comes. Only after this can the next store take it for its own.
const FIRST_ANSWER_HOLD: Duration = Duration::from_secs(4);

#[derive(ToJs, Clone)]
pub struct StoreFailure {
    /// The name of Steam's result code. `'InvalidParam'` means that a stat broke one of its rules or was out of
    /// date, and has the server's value again.
    reason: String,
}

/// Raised when all that the game has changed is with Steam.
pub struct Stored;

#[derive(Default)]
struct Ledger {
    /// The stores that have had no answer.
    unanswered: u32,
    /// A store carries all changes so far, so one answer settles all of these.
    listeners: Vec<oneshot::Sender<EResult>>,
    /// The stores that have been answered once, and may be again.
    unconfirmed: u32,
    /// False for a progress popup, which sends nothing to the servers.
    latest_goes_to_servers: bool,
    /// The latest store is one of the unconfirmed.
    awaits_confirmation: bool,
    in_doubt: Option<(EResult, Instant)>,
}

/// Offline, Steam keeps the changes and uploads them later.
fn is_failure(result: EResult) -> bool {
    result != EResult::OK && result != EResult::NoConnection
}

/// Call it before the call that Steam answers. Returns that call's answer.
pub fn expect(steam: &Steam, goes_to_servers: bool) -> oneshot::Receiver<EResult> {
    let (sender, answer) = oneshot::channel();
    let mut ledger = steam.state::<Ledger>();
    ledger.listeners.retain(|listener| !listener.is_closed());
    ledger.listeners.push(sender);
    ledger.unanswered += 1;
    ledger.latest_goes_to_servers = goes_to_servers;
    answer
}

/// Undoes [`expect`], for a call that Steam has refused.
pub fn expect_none(steam: &Steam) {
    let mut ledger = steam.state::<Ledger>();
    ledger.unanswered = ledger.unanswered.saturating_sub(1);
}

/// Waits until the latest store has had both its answers, or until they are overdue.
pub async fn wait_for_quiet(steam: &Steam) {
    let first_hold = if steam.state::<Ledger>().latest_goes_to_servers {
        FIRST_ANSWER_HOLD
    } else {
        HOLD
    };
    wait_while(steam, first_hold, |ledger| ledger.unanswered > 0).await;
    wait_while(steam, HOLD, |ledger| ledger.awaits_confirmation).await;
}

/// A doubt ends by itself, so it is waited out whatever `hold` is.
async fn wait_while(steam: &Steam, hold: Duration, expects_more: fn(&Ledger) -> bool) {
    let began = Instant::now();
    let should_wait = || {
        let ledger = steam.state::<Ledger>();
        ledger.in_doubt.is_some() || expects_more(&ledger) && began.elapsed() < hold
    };
    while should_wait() {
        steam.give_way().await;
    }
}

fn report(steam: &Steam, result: EResult) {
    mark_failed(steam);
    let reason = result.name().unwrap_or("Unknown").to_owned();
    steam.raise(&StoreFailure { reason });
}

fn take_as_first(steam: &Steam, result: EResult) {
    let listeners = {
        let mut ledger = steam.state::<Ledger>();
        ledger.unanswered = 0;
        ledger.awaits_confirmation = result == EResult::OK && ledger.latest_goes_to_servers;
        ledger.unconfirmed += u32::from(ledger.awaits_confirmation);
        std::mem::take(&mut ledger.listeners)
    };
    let mut was_heard = false;
    for listener in listeners {
        was_heard |= listener.send(result).is_ok();
    }
    if result == EResult::OK {
        steam.raise(&Stored);
    } else if is_failure(result) && !was_heard {
        report(steam, result);
    }
}

fn take_as_late(steam: &Steam, result: EResult) {
    let is_repeat = {
        let mut ledger = steam.state::<Ledger>();
        let is_repeat = ledger.unconfirmed > 0;
        ledger.unconfirmed -= u32::from(is_repeat);
        ledger.awaits_confirmation = false;
        is_repeat
    };
    if is_failure(result) {
        report(steam, result);
    } else if result == EResult::OK && !is_repeat {
        steam.raise(&Stored);
    }
}

/// If no other answer follows, the failure is the latest store's own.
async fn end_doubt(steam: Steam, since: Instant) {
    steam.sleep(HOLD).await;
    let doubted = steam
        .state::<Ledger>()
        .in_doubt
        .take_if(|(_, began)| *began == since);
    if let Some((result, _)) = doubted {
        take_as_first(&steam, result);
    }
}

fn take_answer(steam: &Steam, result: EResult) {
    let doubted = steam.state::<Ledger>().in_doubt.take();
    if let Some((earlier, _)) = doubted {
        take_as_late(steam, earlier);
    }

    let mut ledger = steam.state::<Ledger>();
    let (unanswered, unconfirmed) = (ledger.unanswered, ledger.unconfirmed);
    let fits_earlier_store = unanswered > 1 || unconfirmed > 0;
    if unanswered > 0 && fits_earlier_store && is_failure(result) {
        let now = Instant::now();
        ledger.in_doubt = Some((result, now));
        drop(ledger);
        steam.spawn(end_doubt(steam.clone(), now));
        return;
    }
    drop(ledger);
    if unanswered > 0 {
        take_as_first(steam, result);
    } else {
        take_as_late(steam, result);
    }
}

#[manager("stats")]
impl Answers {
    /// Emitted when the Steam client has accepted the player's stats and achievements. Its servers can still
    /// reject them: see `storeFailed`.
    #[event]
    fn stored(_: &Steam, _: &Stored) -> Option<()> {
        Some(())
    }

    /// Emitted when Steam rejects a store whose Promise has already settled. Read the stats again.
    #[event]
    fn store_failed(_: &Steam, failure: &StoreFailure) -> Option<StoreFailure> {
        Some(failure.clone())
    }

    #[on]
    fn sort_answer(steam: &Steam, answer: &UserStatsStored_t) {
        if is_app(answer.m_nGameID, steam.app_id) {
            take_answer(steam, answer.m_eResult);
        }
    }
}
