//! Tells an observer of every call on an interface.

use std::sync::{
    OnceLock,
    atomic::{AtomicBool, Ordering::Relaxed},
};

/// Gets the function's name, and the address of the interface that it was called on.
type Observer = fn(&'static str, usize);

static ENABLED: AtomicBool = AtomicBool::new(false);
static OBSERVER: OnceLock<Observer> = OnceLock::new();

/// The first observer stays for the life of the process.
pub fn set(enabled: bool, observer: Observer) {
    OBSERVER.get_or_init(|| observer);
    ENABLED.store(enabled, Relaxed);
}

#[inline]
pub fn is_enabled() -> bool {
    ENABLED.load(Relaxed)
}

#[inline]
pub(crate) fn call(function: &'static str, interface: usize) {
    if is_enabled()
        && let Some(observer) = OBSERVER.get()
    {
        observer(function, interface);
    }
}
