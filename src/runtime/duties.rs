//! Work that carries the player's data to Steam: a save, a score, reliable bytes.
//!
//! `flush` waits for it. So do shutdown and a fatal signal, for a bounded time. A method is a duty
//! if it is marked `#[lands]`. A handler of [`Flushing`] or [`Quitting`] can start one with `spawn_duty`.

use super::{Error, Result, Steam, ToJs, signals, unwinding};
use parking_lot::{Condvar, Mutex};
use std::{
    collections::BTreeMap,
    time::{Duration, Instant},
};
use tokio::sync::mpsc;

/// How long the end of a session waits for Steam's answers.
const QUIT_PATIENCE: Duration = Duration::from_secs(2);

/// Raised by `flush`. A handler sends what it has been holding back, with [`Steam::spawn_duty`].
pub struct Flushing;

/// Raised when the process may end at any moment, and possibly more than once. A handler hands its data to
/// Steam on the spot, or starts a duty. It closes nothing, because the game's exit handlers may still run.
pub struct Quitting;

/// How a method's data survives the end of the session.
#[derive(Clone, Copy, PartialEq)]
pub enum Landing {
    /// The session waits for the method to finish.
    Awaited,
    /// A handler of [`Quitting`] hands it over, so nothing has to wait for an answer.
    HandedOver,
}

#[derive(Default)]
pub struct Duties {
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    open: BTreeMap<u64, Open>,
    last_id: u64,
    /// The flushes that are raising [`Flushing`] just now. They wait for new duties too.
    starting: Vec<Reports>,
}

/// Leads to one flush, which is over when all of these have been dropped.
type Reports = mpsc::UnboundedSender<Failure>;

struct Open {
    landing: Landing,
    flushes: Vec<Reports>,
}

struct Failure {
    method: &'static str,
    error: Error,
}

#[derive(ToJs)]
struct FlushFailure {
    method: String,
    code: String,
    message: String,
}

#[derive(ToJs)]
struct FlushDetails {
    failures: Vec<FlushFailure>,
}

impl FlushDetails {
    fn of(failures: &[Failure]) -> Self {
        let describe = |Failure { method, error }: &Failure| FlushFailure {
            method: (*method).to_owned(),
            code: error.code.to_owned(),
            message: format!("{method}: {}", error.message),
        };
        Self {
            failures: failures.iter().map(describe).collect(),
        }
    }
}

/// The duty is open until this is dropped.
pub struct Duty {
    steam: Steam,
    id: u64,
    _guard: signals::Guard,
}

impl Duty {
    fn report(&self, method: &'static str, error: &Error) {
        let state = self.steam.duties.state.lock();
        let Some(open) = state.open.get(&self.id) else {
            return;
        };
        for flush in &open.flushes {
            let error = error.clone();
            drop(flush.send(Failure { method, error }));
        }
    }
}

impl Drop for Duty {
    fn drop(&mut self) {
        let closed = self.steam.duties.state.lock().open.remove(&self.id);
        drop(closed);
        self.steam.duties.changed.notify_all();
    }
}

impl Steam {
    pub(super) fn open_duty(&self, landing: Landing) -> Duty {
        let guard = signals::Guard::new();
        let mut state = self.duties.state.lock();
        state.last_id += 1;
        let id = state.last_id;
        let flushes = state.starting.clone();
        state.open.insert(id, Open { landing, flushes });
        Duty {
            steam: self.clone(),
            id,
            _guard: guard,
        }
    }

    /// Starts a duty that no call stands behind. `work` must end in a bounded time.
    /// If it fails, a `flush` that waits for it reports that under the name `method`.
    pub fn spawn_duty(
        &self,
        method: &'static str,
        work: impl Future<Output = Result<()>> + Send + 'static,
    ) {
        let duty = self.open_duty(Landing::Awaited);
        self.spawn(async move {
            if let Err(error) = unwinding::catch_async(work).await {
                duty.report(method, &error);
            }
        });
    }

    /// Waits for every duty that is open now, and for those that [`Flushing`] starts.
    /// A method's failure is not reported here, but through the method's own Promise.
    pub async fn flush(&self) -> Result<()> {
        let (sender, mut reports) = mpsc::unbounded_channel();
        {
            let mut state = self.duties.state.lock();
            for open in state.open.values_mut() {
                open.flushes.push(sender.clone());
            }
            state.starting.push(sender.clone());
        }
        self.raise(&Flushing);
        let is_other = |other: &Reports| !other.same_channel(&sender);
        self.duties.state.lock().starting.retain(is_other);
        drop(sender);

        let mut failures = Vec::new();
        while let Some(failure) = reports.recv().await {
            failures.push(failure);
        }
        let Some(first) = failures.first() else {
            return Ok(());
        };
        Err(first
            .error
            .clone()
            .with_details(FlushDetails::of(&failures)))
    }

    /// Gets to Steam all that it does not have yet, before the process ends. The session goes on.
    pub fn hand_over(&self) {
        self.settle_doubt();
        if self.is_lost() {
            return;
        }
        self.raise(&Quitting);

        let deadline = Instant::now() + QUIT_PATIENCE;
        let is_awaited = |open: &Open| open.landing == Landing::Awaited;
        let mut state = self.duties.state.lock();
        while state.open.values().any(is_awaited) && !self.is_lost() {
            if self
                .duties
                .changed
                .wait_until(&mut state, deadline)
                .timed_out()
            {
                break;
            }
        }
        // What Steam has not answered by now must not delay the same quit a second time.
        for open in state.open.values_mut() {
            open.landing = Landing::HandedOver;
        }
    }
}
