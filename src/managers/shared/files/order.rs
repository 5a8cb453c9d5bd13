//! Keeps the work on each file in program order, whether it is sync or async.
//!
//! Async work takes turns on its file, and runs on the cloud's lane. A sync method cannot wait for a turn,
//! and neither can the end of the process. They *catch up* instead: they carry out the waiting jobs on the
//! spot, oldest first. Each job runs once, on whichever thread comes to it first, and keeps its outcome.

use super::FileName;
use crate::runtime::*;
use parking_lot::Mutex;
use std::{
    collections::HashMap,
    sync::{Arc, Weak},
};

/// What some work does to a file. Two looks may pass each other, and nothing else may.
#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Look,
    Change,
}

type Work<T> = Box<dyn FnOnce(&Steam) -> Result<T> + Send>;

/// Async work on one file, from the moment of the call. Dropping it, as by an abort, forgets the work.
pub struct Job<T> {
    key: String,
    access: Access,
    stage: Mutex<Stage<T>>,
}

struct Stage<T> {
    /// Taken by whoever carries the job out.
    work: Option<Work<T>>,
    outcome: Option<Result<T>>,
}

/// A [`Job`] with any kind of outcome.
trait AnyJob: Send + Sync {
    fn key(&self) -> &str;
    fn access(&self) -> Access;
    /// Blocks until the job is done, here or on the thread that has begun it.
    fn carry_out(&self, steam: &Steam);
}

impl<T: Send> AnyJob for Job<T> {
    fn key(&self) -> &str {
        &self.key
    }

    fn access(&self) -> Access {
        self.access
    }

    fn carry_out(&self, steam: &Steam) {
        let mut stage = self.stage.lock();
        if let Some(work) = stage.work.take() {
            stage.outcome = Some(work(steam));
        }
    }
}

#[derive(Default)]
struct State {
    turns: HashMap<String, Queue>,
    /// Oldest first.
    jobs: Vec<Weak<dyn AnyJob>>,
    changes: HashMap<String, u64>,
}

impl<T: Send + 'static> Job<T> {
    /// Takes the job's place in the order. `work` may block.
    pub fn new(
        steam: &Steam,
        name: &FileName,
        access: Access,
        work: impl FnOnce(&Steam) -> Result<T> + Send + 'static,
    ) -> Arc<Self> {
        let stage = Stage {
            work: Some(Box::new(work)),
            outcome: None,
        };
        let job = Arc::new(Self {
            key: name.key(),
            access,
            stage: Mutex::new(stage),
        });
        let jobs = &mut steam.state::<State>().jobs;
        if jobs.len() == jobs.capacity() {
            jobs.retain(|job| job.strong_count() > 0);
        }
        jobs.push(Arc::<Self>::downgrade(&job));
        job
    }

    /// Waits for the earlier async work on the file.
    pub async fn turn(&self, steam: &Steam) -> Turn {
        let queue = {
            let turns = &mut steam.state::<State>().turns;
            if turns.len() == turns.capacity() {
                turns.retain(|_, queue| !queue.is_unused());
            }
            turns.entry(self.key.clone()).or_default().clone()
        };
        queue.turn().await
    }

    /// Whether no thread has begun the work. Never blocks.
    pub fn is_waiting(&self) -> bool {
        self.stage
            .try_lock()
            .is_some_and(|stage| stage.work.is_some())
    }

    /// For work that has been done in another way. Returns false if a thread has begun the job meanwhile.
    pub fn call_off(&self) -> bool {
        self.stage
            .try_lock()
            .is_some_and(|mut stage| stage.work.take().is_some())
    }

    /// Carries the job out on the lane, unless that has been done, and returns its outcome.
    pub async fn finish(self: Arc<Self>, steam: &Steam, turn: Turn) -> Result<(T, Turn)> {
        // The lane must not keep an aborted job alive. It does keep the turn, until the job has ended.
        let job = Arc::downgrade(&self);
        let work = move |steam: &Steam| {
            let outcome = job.upgrade().and_then(|job| {
                job.carry_out(steam);
                job.stage.lock().outcome.take()
            });
            let value = outcome.unwrap_or_else(|| Err(Error::io("the work was abandoned.")))?;
            Ok((value, turn))
        };
        steam.blocking(Lane::Cloud, work).await
    }
}

/// Changes a file, after all the earlier work on it. `work` may block.
pub async fn change(
    steam: &Steam,
    name: &FileName,
    work: impl FnOnce(&Steam) -> Result<()> + Send + 'static,
) -> Result<()> {
    let job = Job::new(steam, name, Access::Change, work);
    let turn = job.turn(steam).await;
    job.finish(steam, turn).await.map(drop)
}

/// For a sync method: carries out the jobs that it must not overtake, of one file or of all.
pub fn catch_up(steam: &Steam, name: Option<&FileName>, access: Access) {
    let key = name.map(FileName::key);
    let mut jobs: Vec<_> = steam
        .state::<State>()
        .jobs
        .iter()
        .filter_map(Weak::upgrade)
        .collect();
    jobs.retain(|job| key.as_ref().is_none_or(|key| key == job.key()));

    let mut last_changes = HashMap::new();
    for (index, job) in jobs.iter().enumerate() {
        if job.access() == Access::Change {
            last_changes.insert(job.key(), index);
        }
    }
    for (index, job) in jobs.iter().enumerate() {
        let precedes_change = last_changes
            .get(job.key())
            .is_some_and(|&last| index <= last);
        if access == Access::Change || precedes_change {
            // The job's own Promise reports a failure.
            job.carry_out(steam);
        }
    }
}

pub fn note_change(steam: &Steam, name: &FileName) {
    *steam
        .state::<State>()
        .changes
        .entry(name.key())
        .or_default() += 1;
}

/// Differs once the file has changed. Steam's own time stamp counts only whole seconds.
pub fn version(steam: &Steam, name: &FileName) -> String {
    let changes = steam
        .state::<State>()
        .changes
        .get(&name.key())
        .copied()
        .unwrap_or(0);
    let api = steam.remote_storage;
    format!(
        "{changes} {} {}",
        api.get_file_timestamp(name),
        api.get_file_size(name)
    )
}
