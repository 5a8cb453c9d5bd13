//! A slow disk: the functions that block on real Steam can be made to take time here too.

use super::{Client, Result, faults::short_name, seats::SEATS};
use std::{
    thread,
    time::{Duration, Instant},
};
use steam_macros::control;

/// The functions that return only when Steam has finished with a file or an image.
const BLOCKING: &[&str] = &[
    "AddScreenshotToLibrary",
    "AddVRScreenshotToLibrary",
    "FileDelete",
    "FileForget",
    "FileRead",
    "FileWrite",
    "FileWriteStreamClose",
    "FileWriteStreamWriteChunk",
    "GetImageRGBA",
    "ResetAllStats",
    "SetInputActionManifestFilePath",
    "StoreStats",
    "UGCRead",
    "WriteScreenshot",
];

#[derive(Default)]
pub struct Blocking {
    time: Duration,
    /// The calls that are blocked now, each with a number of its own.
    calls: Vec<(u64, &'static str)>,
}

/// For every export, before it takes the lock: other threads can call Steam while one is blocked.
pub fn take_time(symbol: &'static str) {
    let function = short_name(symbol);
    if !BLOCKING.contains(&function) {
        return;
    }
    let Some((call, until)) = begin(function) else {
        return;
    };
    loop {
        thread::sleep(Duration::from_millis(1));
        let mut seats = SEATS.lock();
        let Some(client) = seats.addressed() else {
            return;
        };
        let calls = &mut client.blocking.calls;
        if Instant::now() >= until {
            calls.retain(|other| *other != call);
        }
        if !calls.contains(&call) {
            return;
        }
    }
}

fn begin(function: &'static str) -> Option<((u64, &'static str), Instant)> {
    let mut seats = SEATS.lock();
    let client = seats
        .addressed()
        .filter(|client| !client.blocking.time.is_zero())?;
    let call = (client.new_handle(), function);
    client.blocking.calls.push(call);
    Some((call, Instant::now() + client.blocking.time))
}

/// Sets how long Steam takes over each call that blocks, such as a cloud write on a slow disk. Default: 0.
/// Calls that are blocked at this moment return at once.
///
/// @example
/// ```js
/// sim.setBlockingTime(800)
/// const saved = steam.cloud.write('save.json', '{}') // The game's frames go on meanwhile.
/// await saved
/// ```
#[control(Client, local)]
fn set_blocking_time(client: &mut Client, milliseconds: u32) -> Result<()> {
    client.blocking.time = Duration::from_millis(milliseconds.into());
    client.blocking.calls.clear();
    Ok(())
}

/// Returns the functions of Valve's that `setBlockingTime` is holding up now, such as `'FileWrite'`.
#[control(Client, local)]
fn list_blocked_calls(client: &mut Client) -> Result<Vec<String>> {
    let calls = client.blocking.calls.iter();
    Ok(calls.map(|(_, function)| (*function).to_owned()).collect())
}
