//! A call's time limit. The default one counts Steam's time only: it stands still while the call waits
//! in one of our queues. A `timeoutMs` that the game chose counts all the time.

use parking_lot::Mutex;
use std::{
    cell::RefCell,
    future::poll_fn,
    pin::pin,
    sync::Arc,
    time::{Duration, Instant},
};

pub struct Limit {
    pub length: Duration,
    can_pause: bool,
    state: Mutex<State>,
}

struct State {
    /// The time that was counted before `running_since`.
    used: Duration,
    running_since: Instant,
    pauses: u32,
}

thread_local! {
    /// The limit of the call that this thread is running.
    static CURRENT: RefCell<Option<Arc<Limit>>> = const { RefCell::new(None) };
}

impl Limit {
    pub fn start(length: Duration, is_default: bool) -> Arc<Self> {
        Arc::new(Self {
            length,
            can_pause: is_default,
            state: Mutex::new(State {
                used: Duration::ZERO,
                running_since: Instant::now(),
                pauses: 0,
            }),
        })
    }

    /// `None` while the limit stands still.
    pub fn time_left(&self) -> Option<Duration> {
        let state = self.state.lock();
        let used = state.used + state.running_since.elapsed();
        (state.pauses == 0).then(|| self.length.saturating_sub(used))
    }
}

pub fn current() -> Option<Arc<Limit>> {
    CURRENT.with_borrow(Clone::clone)
}

/// Runs `work` as a part of the call that has this limit. `work` must not panic.
pub async fn under<T>(mut limit: Option<Arc<Limit>>, work: impl Future<Output = T>) -> T {
    let mut work = pin!(work);
    poll_fn(|context| {
        let outer = CURRENT.replace(limit.take());
        let progress = work.as_mut().poll(context);
        limit = CURRENT.replace(outer);
        progress
    })
    .await
}

/// Stops the current call's default limit until it is dropped.
pub struct Pause(Option<Arc<Limit>>);

impl Pause {
    pub fn begin() -> Self {
        let limit = current().filter(|limit| limit.can_pause);
        if let Some(limit) = &limit {
            let mut state = limit.state.lock();
            if state.pauses == 0 {
                let ran_for = state.running_since.elapsed();
                state.used += ran_for;
            }
            state.pauses += 1;
        }
        Self(limit)
    }
}

impl Drop for Pause {
    fn drop(&mut self) {
        if let Some(limit) = &self.0 {
            let mut state = limit.state.lock();
            state.pauses -= 1;
            state.running_since = Instant::now();
        }
    }
}
