//! Windows calls a console handler on a thread of its own, so it can hand the data over by itself.

use super::is_guarded;
use crate::runtime::lifetime;
use std::sync::Once;
use windows_sys::{Win32::System::Console::SetConsoleCtrlHandler, core::BOOL};

pub fn install() {
    static INSTALLED: Once = Once::new();
    INSTALLED.call_once(|| {
        // SAFETY: the addon is never unloaded, so the handler stays valid.
        unsafe { SetConsoleCtrlHandler(Some(on_console_event), true.into()) };
    });
}

unsafe extern "system" fn on_console_event(_: u32) -> BOOL {
    if is_guarded() {
        lifetime::hand_over_then(|| {});
    }
    // Not handled: the game's listener runs next, or the process ends.
    false.into()
}

/// Nothing is ever put off on Windows.
pub fn die_if_signalled() {}
