//! Decides whether the Steam client has died.
//!
//! `IsSteamRunning` alone does not settle it. On Linux it reads a file, so it says no while the process is
//! out of file descriptors. A no only raises a doubt: we ask Steam a question, and any message from it ends
//! the doubt. Steam counts as dead when it has stayed both invisible and silent.

use super::{Lane, Steam};
use parking_lot::Mutex;
use std::{
    sync::atomic::{AtomicBool, Ordering::SeqCst},
    thread,
    time::{Duration, Instant},
};
use steam_abi::interfaces::Api;

/// How long Steam may be invisible and silent.
const GRACE: Duration = Duration::from_millis(1500);

#[derive(Default)]
pub struct Liveness {
    /// In a container or under Proton, Steam can work while `IsSteamRunning` always says no.
    can_see_client: AtomicBool,
    doubted_since: Mutex<Option<Instant>>,
    has_heard_from_steam: AtomicBool,
}

#[derive(PartialEq)]
enum Verdict {
    Alive,
    InDoubt,
    Dead,
}

pub fn is_steam_running() -> bool {
    // SAFETY: needs no session.
    unsafe { Api::is_steam_running() }
}

impl Liveness {
    /// For the clock, as it starts.
    pub fn take_first_look(&self) {
        self.can_see_client.store(is_steam_running(), SeqCst);
    }

    pub fn note_message(&self) {
        self.has_heard_from_steam.store(true, SeqCst);
    }
}

impl Steam {
    /// For the clock, which calls it a few times a second.
    pub(super) fn check_client(&self) {
        self.judge();
    }

    /// For the end of the session, where a dead Steam must not be called and a live one must get the saves.
    pub(super) fn settle_doubt(&self) {
        while self.judge() == Verdict::InDoubt {
            thread::sleep(Duration::from_millis(5));
        }
    }

    fn judge(&self) -> Verdict {
        if self.is_lost() {
            return Verdict::Dead;
        }
        let liveness = &self.liveness;
        let mut doubted_since = liveness.doubted_since.lock();
        if !liveness.can_see_client.load(SeqCst) || is_steam_running() {
            *doubted_since = None;
            return Verdict::Alive;
        }
        let Some(since) = *doubted_since else {
            *doubted_since = Some(Instant::now());
            liveness.has_heard_from_steam.store(false, SeqCst);
            self.provoke_message();
            return Verdict::InDoubt;
        };
        if liveness.has_heard_from_steam.load(SeqCst) {
            *doubted_since = None;
            return Verdict::Alive;
        }
        if since.elapsed() < GRACE {
            return Verdict::InDoubt;
        }
        self.lose();
        Verdict::Dead
    }

    /// Asks a question that changes nothing and is answered offline too. It runs on a lane,
    /// because a call into a dead Steam can block.
    fn provoke_message(&self) {
        let steam = self.clone();
        self.spawn(async move {
            let ask = |steam: &Steam| Ok(steam.utils.check_file_signature(c"steam_appid.txt"));
            drop(steam.blocking(Lane::Liveness, ask).await);
        });
    }
}
