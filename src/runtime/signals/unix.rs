//! The handler wakes a thread. That thread hands the data over, and then raises the signal again.

use super::is_guarded;
use crate::runtime::{crew::Crew, lifetime};
use libc::{SA_RESETHAND, SA_RESTART, SIG_DFL, SIGHUP, SIGINT, SIGTERM, c_int};
use std::{
    io::{self, PipeWriter, Read},
    os::fd::AsRawFd,
    ptr,
    sync::{
        OnceLock,
        atomic::{AtomicI32, AtomicUsize, Ordering::SeqCst},
    },
    thread,
    time::Duration,
};

const SIGNALS: [c_int; 3] = [SIGTERM, SIGINT, SIGHUP];

/// After this time the process dies even if Steam is stuck in a write.
const PATIENCE: Duration = Duration::from_secs(10);

/// For each of [`SIGNALS`], the handler that ours has replaced.
static REPLACED: [AtomicUsize; 3] = [const { AtomicUsize::new(SIG_DFL) }; 3];
/// The signal that the process is about to die of, or 0.
static RECEIVED: AtomicI32 = AtomicI32::new(0);
static ALARM: OnceLock<PipeWriter> = OnceLock::new();

pub fn install() {
    if ALARM.get().is_none() && start_thread().is_err() {
        return;
    }
    for (signal, replaced) in SIGNALS.into_iter().zip(&REPLACED) {
        let current = read_action(signal);
        // Node's default handler restores the terminal and dies. It alone is set to run only once.
        if current.sa_sigaction == SIG_DFL || current.sa_flags & SA_RESETHAND != 0 {
            replaced.store(current.sa_sigaction, SeqCst);
            set_action(signal, on_signal as *const () as usize, SA_RESTART);
        }
    }
}

fn start_thread() -> io::Result<()> {
    let (mut reader, writer) = io::pipe()?;
    thread::Builder::new()
        .name("steam-signals".into())
        .spawn(move || {
            if reader.read_exact(&mut [0]).is_ok() {
                hand_over_and_die();
            }
        })?;
    // If another thread was first, this closes the pipe, and our thread ends.
    drop(ALARM.set(writer));
    Ok(())
}

fn hand_over_and_die() {
    let crew = Crew::default();
    let work = || lifetime::hand_over_then(die_if_signalled);
    if crew.spawn("steam-last-saves", work).is_ok() {
        crew.wait(PATIENCE);
    }
    die_if_signalled();
}

extern "C" fn on_signal(signal: c_int) {
    // A second signal means that the player will not wait.
    let is_first = RECEIVED.swap(signal, SeqCst) == 0;
    match ALARM.get() {
        Some(alarm) if is_first && is_guarded() => {
            // SAFETY: `write` may be called in a handler, and the pipe is never closed.
            unsafe { libc::write(alarm.as_raw_fd(), [0u8].as_ptr().cast(), 1) };
        }
        _ => die_if_signalled(),
    }
}

/// Does what the signal would have done without us. It may be called in a handler.
pub fn die_if_signalled() {
    let signal = RECEIVED.load(SeqCst);
    let Some(index) = SIGNALS.iter().position(|&known| known == signal) else {
        return;
    };
    let handler = REPLACED[index].load(SeqCst);
    let flags = if handler == SIG_DFL {
        0
    } else {
        SA_RESETHAND | libc::SA_SIGINFO
    };
    set_action(signal, handler, flags);
    // SAFETY: `raise` has no requirements.
    unsafe { libc::raise(signal) };
}

fn read_action(signal: c_int) -> libc::sigaction {
    // SAFETY: all zeros is a valid `sigaction`, and a null pointer changes nothing.
    unsafe {
        let mut action = std::mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut action);
        action
    }
}

fn set_action(signal: c_int, handler: usize, flags: c_int) {
    // SAFETY: all zeros is a valid `sigaction`. The handler is ours, or was installed before.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = handler;
        action.sa_flags = flags;
        libc::sigaction(signal, &action, ptr::null_mut());
    }
}
