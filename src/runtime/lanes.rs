//! Threads for the calls that block, so that they hold up neither JavaScript nor the pump.
//!
//! A lane runs its jobs one at a time, in order. Its thread starts with the first job, and ends when it
//! has been idle for a while.

use super::{
    Error, Result, Steam, crew::Crew, current::Current, interfaces::release_thread_memory,
    limit::Pause, unwinding,
};
use parking_lot::{Condvar, Mutex, MutexGuard};
use std::{
    collections::{HashMap, VecDeque},
    time::Duration,
};
use tokio::sync::oneshot;

/// Each kind of work has its own lane, so that a slow save does not delay an avatar.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Lane {
    Cloud,
    SharedFiles,
    Images,
    Screenshots,
    Input,
    Stats,
    Workshop,
    Liveness,
}

const IDLE_TIME: Duration = Duration::from_secs(5);

type Job = Box<dyn FnOnce(&Steam) + Send>;

#[derive(Default)]
pub struct Lanes {
    state: Mutex<State>,
    changed: Condvar,
    crew: Crew,
}

#[derive(Default)]
struct State {
    /// A lane is listed while it has a thread.
    waiting: HashMap<Lane, VecDeque<Job>>,
    unfinished_count: usize,
    is_stopping: bool,
}

impl Lanes {
    /// Lets the running jobs end, and starts no more. Returns false if one is still running after `patience`.
    pub fn stop(&self, patience: Duration) -> bool {
        self.state.lock().is_stopping = true;
        self.changed.notify_all();
        self.crew.wait(patience)
    }

    /// Drops the jobs that never ran. What they hold may call Steam as it is dropped.
    pub fn clear(&self) {
        let waiting = std::mem::take(&mut self.state.lock().waiting);
        drop(waiting);
    }
}

impl Steam {
    /// Runs `work` on a lane's thread. Use it for each call that waits for the disk or for Steam's own work.
    ///
    /// If the caller gives up before `work` has begun, it never runs. Once it has begun, it runs to its end.
    pub async fn blocking<T: Send + 'static>(
        &self,
        lane: Lane,
        work: impl FnOnce(&Steam) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let (sender, outcome) = oneshot::channel();
        let in_queue = Pause::begin();
        let duty = Current::get().duty;
        self.add_job(
            lane,
            Box::new(move |steam| {
                drop(in_queue);
                if !sender.is_closed() {
                    drop(sender.send(unwinding::catch(|| work(steam))));
                }
                drop(duty);
            }),
        )?;
        outcome.await.unwrap_or_else(|_| Err(Error::panicked()))
    }

    pub fn has_blocking_work(&self) -> bool {
        self.lanes.state.lock().unfinished_count > 0
    }

    fn add_job(&self, lane: Lane, job: Job) -> Result<()> {
        let mut state = self.lanes.state.lock();
        if state.is_stopping {
            // The session is ending, and guards are cleaning up. Nothing is left to hold up.
            drop(state);
            job(self);
            return Ok(());
        }
        if !state.waiting.contains_key(&lane) {
            let steam = self.clone();
            let name = format!("steam-{lane:?}").to_lowercase();
            self.lanes.crew.spawn(&name, move || steam.run_lane(lane))?;
        }
        state.waiting.entry(lane).or_default().push_back(job);
        state.unfinished_count += 1;
        self.lanes.changed.notify_all();
        Ok(())
    }

    fn run_lane(&self, lane: Lane) {
        let mut state = self.lanes.state.lock();
        let mut has_idled = false;
        while !state.is_stopping && !self.is_lost() {
            if let Some(job) = state.waiting.entry(lane).or_default().pop_front() {
                has_idled = false;
                MutexGuard::unlocked(&mut state, || {
                    job(self);
                    release_thread_memory();
                });
                state.unfinished_count -= 1;
            } else if has_idled {
                state.waiting.remove(&lane);
                return;
            } else {
                has_idled = self
                    .lanes
                    .changed
                    .wait_for(&mut state, IDLE_TIME)
                    .timed_out();
            }
        }
    }
}
