//! Wakes a JavaScript thread, and decides whether Node stays alive for us.

use super::Js;
use napi::{
    Status, sys,
    threadsafe_function::{ThreadsafeFunction, ThreadsafeFunctionCallMode},
};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

/// A JavaScript function that any thread can have called. By itself it does not keep Node alive.
pub type Bell = ThreadsafeFunction<(), (), (), Status, false, true>;

/// Two bells for the same function, rung in turn.
///
/// If a bell is rung during its own call, Node calls it again at once, and timers and I/O starve.
/// Ringing the other one lets the event loop turn, and needs no `setImmediate`, which tests may have faked.
pub struct Notifier {
    bells: [Bell; 2],
    rings: AtomicUsize,
}

impl Notifier {
    pub fn new(bells: [Bell; 2]) -> Self {
        Self {
            bells,
            rings: AtomicUsize::new(0),
        }
    }

    pub fn ring(&self) {
        let bell = &self.bells[self.rings.fetch_add(1, SeqCst) % 2];
        bell.call((), ThreadsafeFunctionCallMode::NonBlocking);
    }

    pub fn keep_alive(&self, js: Js, is_kept: bool) {
        let bell = &self.bells[0];
        if bell.aborted() {
            return;
        }
        // SAFETY: this is the bell's own thread, and Node has not torn the bell down.
        unsafe {
            if is_kept {
                sys::napi_ref_threadsafe_function(js.raw(), bell.raw());
            } else {
                sys::napi_unref_threadsafe_function(js.raw(), bell.raw());
            }
        }
    }
}
