//! The log of Steam's networking code.

use crate::runtime::*;
use parking_lot::Mutex;
use std::ffi::c_char;
use steam_abi::*;

/// More than this between two turns of the pump is dropped.
const MAX_WAITING_LINES: usize = 10_000;

/// Steam logs from its own threads with its locks held, and passes no context.
static LINES: Mutex<Vec<NetworkLogLine>> = Mutex::new(Vec::new());

/// How much Steam's networking logs, from the least output to the most.
#[derive(Choice, Clone, Copy, PartialEq)]
#[js(steam = ESteamNetworkingSocketsDebugOutputType)]
pub enum NetworkLogLevel {
    None,
    Bug,
    Error,
    Important,
    Warning,
    #[js(steam = Msg)]
    Info,
    Verbose,
    Debug,
    Everything,
    Unknown,
}

#[derive(ToJs)]
pub struct NetworkLogLine {
    level: NetworkLogLevel,
    message: String,
}

unsafe extern "C" fn collect(
    level: ESteamNetworkingSocketsDebugOutputType,
    message: *const c_char,
) {
    // SAFETY: Steam passes a C string.
    let message = unsafe { copy_text(message) }
        .unwrap_or_default()
        .trim_end()
        .to_owned();
    let mut lines = LINES.lock();
    if lines.len() < MAX_WAITING_LINES {
        lines.push(NetworkLogLine {
            level: level.into(),
            message,
        });
    }
}

#[manager("networking.utils")]
impl Debug {
    /// Sets how much detail the `log` event reports. By default, it reports nothing.
    pub fn set_log_level(steam: &Steam, level: NetworkLogLevel) {
        let utils = steam.networking_utils;
        let function = (level != NetworkLogLevel::None).then_some(collect as _);
        // SAFETY: `collect` may run on any thread at any time, and does not call Steam.
        unsafe { utils.set_debug_output_function(level.into(), function) };
    }

    /// Emitted for each line of Steam's networking log. Call `setLogLevel` first.
    #[event]
    fn log(steam: &Steam, _: &Frame) -> Vec<NetworkLogLine> {
        if steam.is_ready_for("networking.utils.log") {
            std::mem::take(&mut *LINES.lock())
        } else {
            Vec::new()
        }
    }

    #[on]
    fn forget(_: &Steam, _: &Stopping) {
        LINES.lock().clear();
    }
}
