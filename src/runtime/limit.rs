//! A call's time limit. The default one counts Steam's time only: it stands still while the call waits
//! in one of our queues. A `timeoutMs` that the game chose counts all the time.

use super::current::Current;
use parking_lot::Mutex;
use std::{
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

/// Stops the current call's default limit until it is dropped.
pub struct Pause(Option<Arc<Limit>>);

impl Pause {
    pub fn begin() -> Self {
        let limit = Current::get().limit.filter(|limit| limit.can_pause);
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
