//! The Workshop: items on the server, each player's marks on them, and the copies on each player's computer.

mod community;
mod controls;
mod installs;
pub mod items;
mod library;
mod queries;
mod ranking;
mod rows;
mod submit;
mod updates;
pub mod web;

use crate::prelude::*;
use std::{collections::HashMap, time::Duration};

pub const FEATURE: Feature = Feature {
    // Item ids start above 2^53. `details` is an `items::Item` as JSON. A mark that was taken back keeps its row.
    tables: "
        CREATE TABLE workshop_items (id INTEGER PRIMARY KEY AUTOINCREMENT, details TEXT NOT NULL);
        INSERT INTO sqlite_sequence VALUES ('workshop_items', 3000000000000000000);
        CREATE TABLE workshop_files (item, path TEXT, data BLOB NOT NULL, PRIMARY KEY (item, path));
        CREATE TABLE workshop_marks (
            id INTEGER PRIMARY KEY AUTOINCREMENT, item, user, kind TEXT, is_set INTEGER NOT NULL, at INTEGER NOT NULL,
            UNIQUE (item, user, kind)
        );
        CREATE TABLE workshop_sessions (item, user, ended_at INTEGER NOT NULL, seconds INTEGER NOT NULL);
        CREATE INDEX workshop_sessions_by_item ON workshop_sessions (item);
        CREATE TABLE workshop_installs (
            user, item, app, version INTEGER NOT NULL, size INTEGER NOT NULL, updated_at INTEGER NOT NULL,
            is_cached INTEGER NOT NULL, PRIMARY KEY (user, item)
        );
        CREATE TABLE workshop_load_order (app, user, item, position INTEGER NOT NULL, PRIMARY KEY (app, user, item));
        CREATE TABLE workshop_agreements_due (user PRIMARY KEY);
        CREATE TABLE workshop_eulas (app, user, version INTEGER NOT NULL, accepted INTEGER NOT NULL, at INTEGER NOT NULL, PRIMARY KEY (app, user));
    ",
    configure: |client, app| {
        client.features.workshop.settings = app.read::<Options>()?.workshop;
        Ok(())
    },
    start: |client| {
        client.features.workshop.session = Session::default();
        installs::fetch_subscriptions(client)
    },
    stop: |client| {
        community::stop_tracking(client, None)?;
        installs::remove_unwanted(client)
    },
    frame: installs::advance,
    erase_files: installs::erase_files,
    open_handles: |client| vec![("workshopQueries", client.features.workshop.session.queries.len())],
    runs_on_server: true,
    ..Feature::NONE
};

#[app_options(Workshop)]
struct Options {
    /// The Workshop's settings for the whole app.
    workshop: Settings,
}

#[derive(Deserialize, Default, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct Settings {
    /// Gives the app a Workshop EULA of its own, with this version number.
    eula_version: Option<u32>,
}

#[derive(Default)]
pub struct State {
    settings: Settings,
    transfer_time: Duration,
    content_preferences: Vec<i32>,
    session: Session,
}

#[derive(Default)]
struct Session {
    queries: HashMap<UGCQueryHandle_t, queries::Query>,
    updates: HashMap<UGCUpdateHandle_t, updates::Update>,
    uploads: HashMap<UGCUpdateHandle_t, submit::Upload>,
    /// The first is the one that is running.
    downloads: Vec<installs::Download>,
    are_downloads_suspended: bool,
    /// Where a game server has asked for its items to go.
    server_folder: Option<std::path::PathBuf>,
    /// Since when, by item.
    tracked: HashMap<u64, i64>,
}

/// # Safety
/// `array` is null, or holds as many C strings as it says.
unsafe fn strings(array: *const SteamParamStringArray_t) -> Vec<String> {
    // SAFETY: the caller's promise.
    unsafe {
        let pointers = array
            .as_ref()
            .map(|it| marshal::slice(it.m_ppStrings, it.m_nNumStrings.into()));
        pointers
            .unwrap_or_default()
            .iter()
            .filter_map(|&text| copy_text(text))
            .collect()
    }
}
