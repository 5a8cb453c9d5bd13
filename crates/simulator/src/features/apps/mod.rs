//! The game on this computer. Who owns what is in the world; what is installed lasts as long as the simulator.

mod dlc;
mod install;
mod launch;
mod ownership;

pub use dlc::dlc_ids;
pub use install::has_branch;
pub use launch::set_launch_parameters;
pub use ownership::terms;

use crate::prelude::*;

pub const FEATURE: Feature = Feature {
    configure,
    start: install::update,
    frame: dlc::download,
    stop: |client| {
        let state = &mut client.features.apps;
        (state.installed_branch, state.active_dlc) = (state.selected_branch, None);
        Ok(())
    },
    ..Feature::NONE
};

/// The builds that the Web API has set live, or that wait for someone to confirm them.
pub const ADDED_IN_FORMAT_2: &str = "
    CREATE TABLE live_builds (
        app, branch TEXT, is_confirmed INTEGER, build INTEGER NOT NULL, PRIMARY KEY (app, branch, is_confirmed)
    );
";

#[app_options(App)]
struct Options {
    /// The game's languages. The player begins with the first. Default: `['english']`.
    languages: Option<Vec<String>>,
    /// The game's DLC. The player owns none until `buyDlc` or `setLicense` is called.
    dlc: Vec<dlc::Dlc>,
    /// How the game is installed on this computer.
    install: install::Install,
}

fn configure(client: &mut Client, app: &mut AppOptions) -> Result<()> {
    let options: Options = app.read()?;
    client.features.apps = State {
        languages: options
            .languages
            .unwrap_or_else(|| vec!["english".to_owned()]),
        dlc: options.dlc,
        install: options.install,
        created_at: client.now(),
        ..State::default()
    };
    Ok(())
}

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
    verification: Option<install::Verification>,
}
