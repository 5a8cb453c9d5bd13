//! The thread that ends calls at their time limits, and looks whether Steam is still there.
//!
//! The pump cannot do that, because dispatch can block for ever once Steam has been killed. JavaScript's
//! timers cannot either, because a game's tests may replace them with fake ones.

use super::{Result, Role, Steam};
use parking_lot::Mutex;
use std::{
    sync::{OnceLock, mpsc},
    thread::{self, Thread},
    time::{Duration, Instant},
};

/// How often the clock looks for Steam.
const TICK: Duration = Duration::from_millis(500);
/// Limits that run out within this time of each other are ended together.
const RESOLUTION: Duration = Duration::from_millis(1);

#[derive(Default)]
pub struct Clock {
    thread: OnceLock<Thread>,
    /// When the thread will wake by itself. `None` while it is awake.
    alarm: Mutex<Option<Instant>>,
}

impl Clock {
    /// Has the clock look at the limits again within `time`.
    pub fn wake_within(&self, time: Duration) {
        let is_soon_enough = |alarm: Instant| alarm <= Instant::now() + time;
        if time < TICK && !self.alarm.lock().is_some_and(is_soon_enough) {
            self.wake();
        }
    }

    pub fn wake(&self) {
        if let Some(thread) = self.thread.get() {
            thread.unpark();
        }
    }
}

impl Steam {
    /// Returns when the clock has had its first look at Steam, which is certain to be running only now.
    pub(super) fn start_clock(&self) -> Result<()> {
        let steam = self.clone();
        let (looking, first_look) = mpsc::channel::<()>();
        let run = move || {
            // A game server needs no Steam client, and outlives one that runs beside it.
            if steam.role == Role::Player {
                steam.liveness.take_first_look();
            }
            drop(looking);
            steam.run_clock();
        };
        let thread = self.pump.crew.spawn("steam-clock", run)?;
        self.clock.thread.get_or_init(|| thread);
        // Nothing is sent: this ends when the sender is dropped.
        let _ = first_look.recv();
        Ok(())
    }

    fn run_clock(&self) {
        let mut last_tick = Instant::now();
        while self.should_pump() {
            if last_tick.elapsed() >= TICK {
                last_tick = Instant::now();
                self.check_client();
            }
            let until_tick = TICK.saturating_sub(last_tick.elapsed());
            let pause = self.expire_calls().min(until_tick).max(RESOLUTION);
            *self.clock.alarm.lock() = Some(Instant::now() + pause);
            thread::park_timeout(pause);
            *self.clock.alarm.lock() = None;
        }
    }

    /// Returns the time until the next limit runs out.
    fn expire_calls(&self) -> Duration {
        let stalled_for = self.pump.time_since_last_turn();
        let ports = self.ports.lock().clone();
        let times_left = ports.iter().map(|port| port.expire_calls(stalled_for));
        times_left.min().unwrap_or(Duration::MAX)
    }
}
