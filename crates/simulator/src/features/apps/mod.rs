//! The game on this computer. Who owns what is in the world; what is installed lasts as long as the simulator.

mod dlc;
mod install;
mod launch;
mod ownership;

pub use launch::set_launch_parameters;

use crate::prelude::*;
use dlc::{buy_dlc, set_dlc_download};
use install::get_install_state;
use launch::set_game_language;
use ownership::{set_ownership, set_timed_trial};

pub const FEATURE: Feature = Feature {
    commands: commands![
        set_launch_parameters(parameters),
        set_game_language(language),
        set_ownership(changes),
        set_timed_trial(trial),
        buy_dlc(app_id),
        set_dlc_download(app_id, bytes_downloaded),
        get_install_state(),
    ],
    configure: |client, options| {
        client.features.apps = State {
            languages: options
                .take::<Option<_>>("languages")?
                .unwrap_or_else(|| vec!["english".to_owned()]),
            dlc: options.take("dlc")?,
            install: options.take("install")?,
            created_at: client.now(),
            ..State::default()
        };
        Ok(())
    },
    frame: dlc::download,
    stop: |client| {
        let state = &mut client.features.apps;
        (state.installed_branch, state.active_dlc) = (state.selected_branch, None);
        Ok(())
    },
    ..Feature::NONE
};

#[derive(Default)]
pub struct State {
    launch: launch::Parameters,
    languages: Vec<String>,
    language: Option<String>,
    ownership: ownership::Ownership,
    trial: Option<ownership::Trial>,
    created_at: i64,
    dlc: Vec<dlc::Dlc>,
    active_dlc: Option<u32>,
    install: install::Install,
    /// 0 is the default branch, and the betas follow.
    selected_branch: usize,
    installed_branch: usize,
    verification: Option<&'static str>,
}
