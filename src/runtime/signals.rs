//! Lets unsent saves reach Steam before a fatal signal ends the process.
//!
//! A listener in JavaScript would not do: it cannot run while JavaScript is blocked, and it would change what
//! the game's own listeners see. So a native handler takes the place of the default one, and only of that.

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

#[cfg(unix)]
#[path = "signals/unix.rs"]
mod system;
#[cfg(windows)]
#[path = "signals/windows.rs"]
mod system;

pub use system::die_if_signalled;

/// A handler may read nothing but atomics.
static GUARDS: AtomicUsize = AtomicUsize::new(0);

/// While any of these exists, a fatal signal waits until the session's data has been handed over.
pub struct Guard(());

impl Guard {
    pub(crate) fn new() -> Self {
        GUARDS.fetch_add(1, SeqCst);
        system::install();
        Self(())
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        GUARDS.fetch_sub(1, SeqCst);
    }
}

fn is_guarded() -> bool {
    GUARDS.load(SeqCst) > 0
}

/// For when the game has removed its last listener of a signal, which brings the default handler back.
pub fn renew() {
    if is_guarded() {
        system::install();
    }
}
