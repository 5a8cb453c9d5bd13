//! A native surface that an injected overlay can hook. It lies over another window, or is a window that shows frames.
//!
//! # Why it exists
//!
//! Steam draws its overlay by hooking the graphics calls of the game's process. Chromium draws in
//! another process, so there is nothing to hook. A [`Surface`] gives the game's process a window that
//! presents with OpenGL, Direct3D 11 or Metal. This crate knows nothing of Steam or Node.
//!
//! | Kind | Made by | Shows |
//! |---|---|---|
//! | A follower | [`Surface::follow`] | Nothing of its own: it is transparent, and keeps over the game's window |
//! | A window | [`Surface::open`] | The frames that it is given with [`Surface::draw`] |
//!
//! # The parts
//!
//! | Module | Job |
//! |---|---|
//! | `contract` | The settings, events and errors, which are the same on every platform |
//! | `frames` | Changed rectangles, and the queue in which they wait |
//! | `keys` | The names of keys by their position |
//! | `driver` | The surface's thread, and `Backend`, which is all that it asks of a platform |
//! | `x11`, `win32`, `macos` | One `Backend` each. The build takes one of them as `platform` |
//!
//! # Threads
//!
//! Each surface draws on a thread of its own, so nothing here waits for the display once the surface
//! exists. The caller leaves settings and patches behind one lock, and wakes the thread. In each turn,
//! the thread handles the window system's events, takes what was left, uploads it and presents. Events
//! go to the [`Sink`] from that thread. What a platform allows only on the caller's thread, as AppKit
//! does with windows, stays there as the surface's `Anchor`.
//!
//! An overlay moves only when its host presents. So in [`Mode::Drawing`] and [`Mode::Interactive`] the
//! thread presents 60 times a second, even if the picture is the same. In [`Mode::Idle`] it sleeps
//! until something changes.
//!
//! # When the display is slow
//!
//! The queue is bounded. A whole frame replaces all that waits. A part of a frame is refused if too many
//! wait, or if the frame's size has changed. [`Surface::draw`] then returns false, and the caller sends
//! a whole frame next.

mod contract;
mod driver;
mod frames;
#[cfg(not(target_os = "macos"))]
mod keys;

#[cfg_attr(target_os = "linux", path = "x11/mod.rs")]
#[cfg_attr(windows, path = "win32/mod.rs")]
#[cfg_attr(target_os = "macos", path = "macos/mod.rs")]
mod platform;

pub use contract::*;
pub use frames::{Patch, Pixels, Rect, Size};
pub use raw_window_handle;

use driver::Driver;
use raw_window_handle::RawWindowHandle;

/// Dropping it destroys the window and its graphics context.
pub struct Surface {
    // First, so that drawing stops before the anchor goes.
    driver: Driver,
    anchor: Option<Box<dyn driver::Anchor>>,
}

impl Surface {
    /// A transparent surface that keeps over `target`.
    ///
    /// # Safety
    /// An AppKit handle must point to a live object. Other handles are checked.
    pub unsafe fn follow(target: RawWindowHandle, sink: Sink) -> Result<Self> {
        // SAFETY: the caller's promise.
        unsafe { platform::follow(target, sink) }
    }

    /// A top-level window.
    pub fn open(options: WindowOptions, sink: Sink) -> Result<Self> {
        options.size.check()?;
        platform::open(options, sink)
    }

    pub fn configure(&self, settings: Settings) {
        if let Some(anchor) = &self.anchor {
            anchor.apply(&settings);
        }
        self.driver.configure(settings);
    }

    /// False if the patch was left out, and a whole frame is needed instead.
    pub fn draw(&self, patch: Patch) -> Result<bool> {
        patch.check()?;
        Ok(self.driver.draw(patch))
    }

    pub fn counts(&self) -> Counts {
        self.driver.counts()
    }
}
