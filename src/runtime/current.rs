//! The call that this thread is running, for the work that it hands to another task or thread.

use super::{duties::Duty, limit::Limit};
use std::{cell::RefCell, future::poll_fn, mem, pin::pin, sync::Arc};

#[derive(Clone, Default)]
pub struct Current {
    pub limit: Option<Arc<Limit>>,
    /// Work that outlives an abort or a timeout keeps this, so `flush` and quitting still wait for it.
    pub duty: Option<Arc<Duty>>,
}

thread_local! {
    static CURRENT: RefCell<Current> = const {
        RefCell::new(Current {
            limit: None,
            duty: None,
        })
    };
}

impl Current {
    pub fn get() -> Self {
        CURRENT.with_borrow(Clone::clone)
    }

    /// Runs `work` as a part of this call. `work` must not panic.
    pub async fn run<T>(&mut self, work: impl Future<Output = T>) -> T {
        let mut work = pin!(work);
        poll_fn(|context| {
            let outer = CURRENT.replace(mem::take(self));
            let progress = work.as_mut().poll(context);
            *self = CURRENT.replace(outer);
            progress
        })
        .await
    }
}
