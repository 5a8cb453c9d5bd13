//! A group of our threads that must have left Steam before it is shut down.

use super::{Error, Result};
use parking_lot::{Condvar, Mutex};
use std::{
    sync::Arc,
    thread::{self, Thread},
    time::Duration,
};

#[derive(Default, Clone)]
pub struct Crew(Arc<Headcount>);

#[derive(Default)]
struct Headcount {
    running: Mutex<usize>,
    changed: Condvar,
}

/// Counts one thread until it is dropped, even by a panic.
struct Member(Arc<Headcount>);

impl Drop for Member {
    fn drop(&mut self) {
        *self.0.running.lock() -= 1;
        self.0.changed.notify_all();
    }
}

impl Crew {
    pub fn spawn(&self, name: &str, work: impl FnOnce() + Send + 'static) -> Result<Thread> {
        *self.0.running.lock() += 1;
        let member = Member(self.0.clone());
        let spawned = thread::Builder::new().name(name.into()).spawn(move || {
            let _member = member;
            work();
        });
        match spawned {
            Ok(handle) => Ok(handle.thread().clone()),
            Err(error) => Err(Error::io(format!("no thread could start: {error}."))),
        }
    }

    /// Returns false if a thread is still running after `patience`. A thread cannot be
    /// joined instead, because a call into a killed Steam may never return.
    pub fn wait(&self, patience: Duration) -> bool {
        let mut running = self.0.running.lock();
        self.0
            .changed
            .wait_while_for(&mut running, |running| *running > 0, patience);
        *running == 0
    }
}
