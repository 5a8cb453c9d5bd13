mod boards;
mod downloads;
mod scores;
pub mod web;

use crate::prelude::*;
use std::collections::HashMap;

pub const FEATURE: Feature = Feature {
    tables: "
        CREATE TABLE boards (
            id INTEGER PRIMARY KEY AUTOINCREMENT, app, name TEXT NOT NULL, sort INTEGER NOT NULL, display INTEGER NOT NULL,
            trusted INTEGER NOT NULL, friends_only INTEGER NOT NULL DEFAULT 0, UNIQUE (app, name)
        );
        CREATE TABLE scores (
            id INTEGER PRIMARY KEY AUTOINCREMENT, board, user, score INTEGER NOT NULL, details BLOB NOT NULL,
            attachment INTEGER, UNIQUE (board, user)
        );
    ",
    configure: boards::configure,
    start: |client| {
        let state = &mut client.features.leaderboards;
        *state = State {
            upload_times: std::mem::take(&mut state.upload_times),
            list_cache: std::mem::take(&mut state.list_cache),
            ..State::default()
        };
        Ok(())
    },
    open_handles: |client| vec![("leaderboardEntries", client.features.leaderboards.downloads.len())],
    ..Feature::NONE
};

#[derive(Default)]
pub struct State {
    /// By handle.
    boards: HashMap<u64, boards::Board>,
    downloads: HashMap<u64, downloads::Download>,
    upload_times: Vec<i64>,
    list_cache: web::ListCache,
    last_upload: SteamAPICall_t,
    last_download_for_users: SteamAPICall_t,
}
