//! Hands the game's manifest to Steam.
//!
//! Until a controller has been used with the game, Steam blocks that call for about 1.1 s and then returns false.
//! So the call runs on a lane, and is made again when a controller comes.

use crate::runtime::*;
use parking_lot::{Condvar, Mutex, MutexGuard};
use std::{
    sync::Arc,
    time::{Duration, Instant},
};

/// The game waits this long for Steam's answer, so that after a prompt one its actions work in the same frame.
const ANSWER_TIME: Duration = Duration::from_millis(50);
/// On a busy computer, the lane's thread may need this long to begin.
const START_TIME: Duration = Duration::from_millis(250);

/// Whether Steam has accepted the action manifest. It is `'pending'` until Steam has answered. `'refused'` is
/// normal until a controller has been used.
#[derive(Choice, Clone, Copy, PartialEq)]
pub enum ManifestStatus {
    Pending,
    Accepted,
    Refused,
}

struct Offer {
    path: Text<1>,
    status: ManifestStatus,
    /// Steam is to be asked, unless it accepts the manifest first.
    is_due: bool,
    /// False if the call that is running is about an earlier offer.
    is_asked: bool,
}

#[derive(Default)]
struct Progress {
    offer: Option<Offer>,
    /// Set while the lane has our job. Until then, waiting for it is worthwhile.
    wait_until: Option<Instant>,
    is_inside_steam: bool,
    is_newly_accepted: bool,
}

impl Progress {
    fn begin_call(&mut self) -> Option<Text<1>> {
        let offer = self.offer.as_mut()?;
        if !offer.is_due || offer.status == ManifestStatus::Accepted {
            return None;
        }
        (offer.is_due, offer.is_asked) = (false, true);
        self.is_inside_steam = true;
        self.wait_until = Some(Instant::now() + ANSWER_TIME);
        Some(offer.path.clone())
    }

    fn end_call(&mut self, is_accepted: bool) {
        self.is_inside_steam = false;
        if let Some(offer) = self.offer.as_mut().filter(|offer| offer.is_asked) {
            offer.status = if is_accepted {
                ManifestStatus::Accepted
            } else {
                ManifestStatus::Refused
            };
            self.is_newly_accepted = is_accepted;
        }
    }
}

/// Has a lock of its own, because the game holds Steam Input's while it waits. Clones are the same handover.
#[derive(Default, Clone)]
pub struct Handover {
    progress: Arc<Mutex<Progress>>,
    ended: Arc<Condvar>,
}

impl Handover {
    pub fn offer(&self, steam: &Steam, path: Text<1>) {
        self.progress.lock().offer = Some(Offer {
            path,
            status: ManifestStatus::Pending,
            is_due: false,
            is_asked: false,
        });
        self.ask_unless_accepted(steam);
    }

    pub fn withdraw(&self) {
        self.progress.lock().offer = None;
    }

    pub fn ask_unless_accepted(&self, steam: &Steam) {
        let mut progress = self.progress.lock();
        match &mut progress.offer {
            Some(offer) if offer.status != ManifestStatus::Accepted => offer.is_due = true,
            _ => return,
        }
        if progress.wait_until.is_none() {
            progress.wait_until = Some(Instant::now() + START_TIME);
            drop(progress);
            steam.spawn(self.clone().run_on_lane(steam.clone()));
        }
    }

    async fn run_on_lane(self, steam: Steam) {
        let handover = self.clone();
        let job = move |steam: &Steam| {
            handover.ask_while_due(steam);
            Ok(())
        };
        if steam.blocking(Lane::Input, job).await.is_err() {
            // No thread could start. The next controller brings another try.
            self.progress.lock().wait_until = None;
        }
    }

    fn ask_while_due(&self, steam: &Steam) {
        let mut progress = self.progress.lock();
        while let Some(path) = progress.begin_call() {
            let call = || steam.input.set_input_action_manifest_file_path(&path);
            let is_accepted = MutexGuard::unlocked(&mut progress, call);
            progress.end_call(is_accepted);
        }
        progress.wait_until = None;
        self.ended.notify_all();
    }

    /// Waits briefly for a call that has only just begun. Returns true once for each manifest that Steam accepts.
    pub fn take_acceptance(&self) -> bool {
        let mut progress = self.progress.lock();
        // In short steps, since the deadline moves when the call begins.
        while progress.wait_until.is_some_and(|end| Instant::now() < end) {
            self.ended.wait_for(&mut progress, Duration::from_millis(5));
        }
        std::mem::take(&mut progress.is_newly_accepted)
    }

    pub fn status(&self) -> Option<ManifestStatus> {
        self.progress
            .lock()
            .offer
            .as_ref()
            .map(|offer| offer.status)
    }

    pub fn is_inside_steam(&self) -> bool {
        self.progress.lock().is_inside_steam
    }
}
