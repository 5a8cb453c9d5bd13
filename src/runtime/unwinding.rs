//! Turns a panic into an error, so that a bug of ours fails one call and does not crash the game.

use super::{Error, Result};
use std::{
    future::poll_fn,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
    pin::pin,
    task::Poll,
};

/// Ends the running method with `error`, from a place that cannot return one. Nothing is printed.
pub fn abandon(error: Error) -> ! {
    resume_unwind(Box::new(error))
}

pub fn catch<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(outcome) => outcome,
        Err(cause) => match cause.downcast::<Error>() {
            Ok(abandoned) => Err(*abandoned),
            Err(_) => Err(Error::panicked()),
        },
    }
}

pub async fn catch_async<T>(work: impl Future<Output = Result<T>>) -> Result<T> {
    let mut work = pin!(work);
    poll_fn(|context| match catch(|| Ok(work.as_mut().poll(context))) {
        Ok(progress) => progress,
        Err(error) => Poll::Ready(Err(error)),
    })
    .await
}
