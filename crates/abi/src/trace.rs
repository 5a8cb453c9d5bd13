//! Tells an observer of every call on an interface.

use std::sync::{
    OnceLock,
    atomic::{AtomicBool, Ordering::Relaxed},
};

static ENABLED: AtomicBool = AtomicBool::new(false);
static OBSERVER: OnceLock<fn(&'static str)> = OnceLock::new();

/// The first observer stays for the life of the process.
pub fn set(enabled: bool, observer: fn(&'static str)) {
    OBSERVER.get_or_init(|| observer);
    ENABLED.store(enabled, Relaxed);
}

#[inline]
pub fn is_enabled() -> bool {
    ENABLED.load(Relaxed)
}

#[inline]
pub(crate) fn call(function: &'static str) {
    if is_enabled()
        && let Some(observer) = OBSERVER.get()
    {
        observer(function);
    }
}
