//! For what Steam can do only one at a time.

use super::limit::Pause;
use std::sync::Arc;
use tokio::sync::{Mutex, OwnedMutexGuard};

/// Lets tasks through one at a time, in the order that they came. Clones are the same queue.
#[derive(Default, Clone)]
pub struct Queue(Arc<Mutex<()>>);

/// The next task goes on when this is dropped.
pub type Turn = OwnedMutexGuard<()>;

impl Queue {
    /// Waits for the tasks that came earlier. The wait does not count against the default time limit.
    pub async fn turn(self) -> Turn {
        let _pause = Pause::begin();
        self.0.lock_owned().await
    }

    /// Whether no task has the turn or waits for it.
    pub fn is_unused(&self) -> bool {
        Arc::strong_count(&self.0) == 1
    }
}
