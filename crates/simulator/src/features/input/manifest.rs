//! The manifest that a game hands to Steam.
//!
//! Steam takes it only once it has loaded a controller's layout for the game. Until a controller has been used, the
//! call waits about 1.1 s for one, and then returns false.

use super::State;
use crate::prelude::*;
use std::{
    path::Path,
    time::{Duration, Instant},
};
use steam_vdf::Manifest;

const LAYOUT_TIMEOUT: Duration = Duration::from_millis(1100);

/// A manifest that Steam has not taken.
pub struct Offer {
    manifest: Manifest,
    expires_at: Instant,
}

impl State {
    /// Nobody has recorded how much damage Steam forgives, so this plays what can be made out, and
    /// tells the developer.
    fn read_manifest(&mut self, path: &Path) -> Result<Manifest> {
        let manifest = Manifest::salvage(path)?;
        if self.manifest_path != path {
            self.manifest_path = path.to_owned();
            for fault in manifest.damage.iter().chain(&manifest.warnings) {
                eprintln!("steamworks-napi simulator: {fault} Steam may not accept this manifest.");
            }
        }
        Ok(manifest)
    }

    /// For controls, which can name the game's actions even while Steam has not taken its manifest.
    pub fn games_manifest(&self) -> &Manifest {
        match &self.offer {
            Some(offer) => &offer.manifest,
            None => &self.manifest,
        }
    }
}

/// A controller has come, so a call that is still waiting for one succeeds.
pub fn take_waiting_offer(client: &mut Client) {
    let now = client.instant();
    let state = &mut client.features.input;
    if let Some(offer) = state.offer.take_if(|offer| now < offer.expires_at) {
        state.manifest = offer.manifest;
    }
}

fn find_outcome(client: &Client) -> Option<bool> {
    match &client.features.input.offer {
        None => Some(true),
        Some(offer) if client.instant() >= offer.expires_at => Some(false),
        Some(_) => None,
    }
}

impl Input {
    pub fn set_input_action_manifest_file_path(client: &mut Client, path: &str) -> Result<bool> {
        let path = Path::new(path);
        if !path.is_absolute() {
            return Ok(false);
        }
        client.features.input.offer = Some(Offer {
            manifest: client.features.input.read_manifest(path)?,
            expires_at: client.instant() + LAYOUT_TIMEOUT,
        });
        if client.features.input.controllers.is_empty() {
            return Ok(client.block_until(find_outcome));
        }
        take_waiting_offer(client);
        Ok(true)
    }
}
