//! Keeps the work on each file in program order.
//!
//! Async work takes turns. A write that still waits for its turn is carried out on the spot when a sync method
//! or the end of the session would otherwise overtake it, so an old save never lands on a newer one.

use super::{FileName, write::write_now};
use crate::runtime::*;
use parking_lot::Mutex;
use std::{
    collections::HashMap,
    sync::{Arc, Weak},
};
use tokio::sync::OwnedMutexGuard;

enum Stage {
    Unsent(Vec<u8>),
    Done(Result<()>),
}

pub struct QueuedWrite {
    name: FileName,
    stage: Mutex<Stage>,
}

#[derive(Default)]
struct State {
    turns: HashMap<String, Weak<tokio::sync::Mutex<()>>>,
    writes: Vec<Weak<QueuedWrite>>,
    changes: HashMap<String, u64>,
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
    format!(
        "{changes} {} {}",
        steam.remote_storage.get_file_timestamp(name),
        steam.remote_storage.get_file_size(name)
    )
}

pub async fn turn(steam: &Steam, name: &FileName) -> OwnedMutexGuard<()> {
    let queue = {
        let turns = &mut steam.state::<State>().turns;
        if turns.len() == turns.capacity() {
            turns.retain(|_, queue| queue.strong_count() > 0);
        }
        let known = turns.entry(name.key()).or_default();
        let queue: Queue = known.upgrade().unwrap_or_default();
        *known = Arc::downgrade(&queue);
        queue
    };
    queue.lock_owned().await
}

/// The write is forgotten when the result is dropped, as by an abort.
pub fn enqueue(steam: &Steam, name: &FileName, data: Vec<u8>) -> Arc<QueuedWrite> {
    let write = Arc::new(QueuedWrite {
        name: name.clone(),
        stage: Mutex::new(Stage::Unsent(data)),
    });
    let writes = &mut steam.state::<State>().writes;
    if writes.len() == writes.capacity() {
        writes.retain(|write| write.strong_count() > 0);
    }
    writes.push(Arc::downgrade(&write));
    write
}

impl QueuedWrite {
    /// Gives the outcome, whether this call wrote the file or an earlier one did.
    pub fn carry_out(&self, steam: &Steam) -> Result<()> {
        let mut stage = self.stage.lock();
        let outcome = match &*stage {
            Stage::Unsent(data) => write_now(steam, &self.name, data),
            Stage::Done(outcome) => outcome.clone(),
        };
        *stage = Stage::Done(outcome.clone());
        outcome
    }
}

/// Carries out the waiting writes of one file, or of all.
pub fn catch_up(steam: &Steam, name: Option<&FileName>) {
    let writes: Vec<_> = steam
        .state::<State>()
        .writes
        .iter()
        .filter_map(Weak::upgrade)
        .collect();
    let key = name.map(FileName::key);
    for write in writes
        .iter()
        .filter(|write| key.as_ref().is_none_or(|key| *key == write.name.key()))
    {
        // The write's own Promise reports a failure.
        drop(write.carry_out(steam));
    }
}
