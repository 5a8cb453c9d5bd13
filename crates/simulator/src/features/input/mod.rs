//! Steam Input. A test plays actions, not buttons, and the game sees them at its next frame.

mod actions;
mod controllers;
mod feedback;
mod glyph_art;
mod glyphs;
mod manifest;
mod origins;

pub use controllers::list_plugged_in;

use crate::prelude::*;
use controllers::Controller;
use std::path::PathBuf;
use steam_vdf::Manifest;

pub const FEATURE: Feature = Feature {
    configure,
    start: |client| Input::shutdown(client).map(drop),
    stop: |client| {
        client
            .features
            .input
            .controllers
            .iter_mut()
            .for_each(|controller| controller.output.led = None);
        Ok(())
    },
    // Valve's dispatch runs a frame of Steam Input too.
    frame: |client| Input::run_frame(client, true),
    open_handles: |client| vec![("steamInput", client.features.input.is_started.into())],
    ..Feature::NONE
};

#[app_options(Input)]
struct Options {
    /// The path of the action manifest that is set in Steamworks, for a game that gives `input.init` none.
    action_manifest: Option<FilePath>,
}

fn configure(client: &mut Client, app: &mut AppOptions) -> Result<()> {
    let options: Options = app.read()?;
    if let Some(FilePath(path)) = options.action_manifest {
        let mut manifest = Manifest::read(&path)?;
        client.warnings.append(&mut manifest.warnings);
        client.features.input.manifest = manifest;
    }
    Ok(())
}

#[derive(Default)]
pub struct State {
    /// Steam remembers it when the game ends.
    manifest: Manifest,
    /// The last manifest that the game named. Its faults have been printed.
    manifest_path: PathBuf,
    offer: Option<manifest::Offer>,
    /// All that have been used, whether they are plugged in now or not.
    controllers: Vec<Controller>,
    is_started: bool,
    reports_devices: bool,
    /// Names have no handles until a controller's layout has loaded.
    has_layout: bool,
}

const ALL_CONTROLLERS: u64 = u64::MAX;

impl State {
    /// The controllers that the game can see and that a handle stands for.
    fn listed(&mut self, id: u64) -> impl Iterator<Item = &mut Controller> {
        let all = self.controllers.iter_mut();
        all.filter(move |controller| {
            controller.is_listed && [controller.id, ALL_CONTROLLERS].contains(&id)
        })
    }

    fn find(&self, id: u64) -> Option<&Controller> {
        self.controllers
            .iter()
            .find(|controller| controller.is_listed && controller.id == id)
    }

    /// For a control.
    fn controller(&mut self, id: &str) -> Result<&mut Controller> {
        let found = self
            .controllers
            .iter_mut()
            .find(|controller| controller.id.to_string() == id);
        found.ok_or_else(|| {
            Error::not_found(format!(
                "there is no controller {id}. connectController gives an id."
            ))
        })
    }
}

/// # Safety
/// `out` has `room` places.
unsafe fn fill<T>(out: *mut T, room: i64, items: impl IntoIterator<Item = T>) -> i32 {
    // SAFETY: the caller's promise.
    let places = unsafe { marshal::slice_mut(out, room) };
    places
        .iter_mut()
        .zip(items)
        .fold(0, |count, (place, item)| {
            *place = item;
            count + 1
        })
}

impl Input {
    pub fn init(client: &mut Client, _: bool) -> Result<bool> {
        client.features.input.is_started = true;
        Ok(true)
    }

    pub fn shutdown(client: &mut Client) -> Result<bool> {
        let state = &mut client.features.input;
        state.controllers.iter_mut().for_each(Controller::unlist);
        (state.reports_devices, state.has_layout) = (false, false);
        Ok(std::mem::take(&mut state.is_started))
    }

    /// The simulated game has opted in to every kind.
    pub fn get_session_input_configuration_settings(_: &mut Client) -> Result<u16> {
        Ok(ESteamInputConfigurationEnableType::NAMES
            .iter()
            .map(|(flag, _)| flag.0 as u16)
            .sum())
    }
}
