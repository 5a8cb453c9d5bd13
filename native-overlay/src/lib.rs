//! A native surface that an injected overlay can hook. It lies over another window, or is a window that shows frames.
//!
//! Each surface draws on a thread of its own, so nothing here waits for the display once the surface exists.

mod contract;
mod driver;
mod frames;

#[cfg_attr(target_os = "linux", path = "x11/mod.rs")]
#[cfg_attr(windows, path = "win32/mod.rs")]
#[cfg_attr(target_os = "macos", path = "macos/mod.rs")]
mod platform;

pub use contract::*;
pub use frames::{Patch, Rect, Size};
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
