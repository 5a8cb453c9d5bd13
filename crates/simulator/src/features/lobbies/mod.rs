mod chat;
mod data;
mod members;
mod notice;
mod rooms;
mod scripted;
mod search;

pub use rooms::{invite, shown_to_friends};
pub use scripted::existing;

use crate::{features::users::notices::Notice, prelude::*};
use std::collections::HashMap;

pub const FEATURE: Feature = Feature {
    tables: "
        CREATE TABLE lobbies (
            id INTEGER PRIMARY KEY AUTOINCREMENT, app, owner, type INTEGER NOT NULL, member_limit INTEGER NOT NULL,
            is_joinable INTEGER NOT NULL DEFAULT 1, distance INTEGER NOT NULL DEFAULT 0,
            server_id INTEGER, server_ip INTEGER, server_port INTEGER
        );
        CREATE TABLE lobby_members (id INTEGER PRIMARY KEY, lobby, user, UNIQUE (lobby, user));
        CREATE TABLE lobby_data (
            lobby, member, key TEXT NOT NULL COLLATE NOCASE, value TEXT NOT NULL, PRIMARY KEY (lobby, member, key)
        );
    ",
    start: |client| {
        client.features.lobbies = State::default();
        Ok(())
    },
    going_offline: rooms::report_removal,
    player_disconnected: rooms::disconnect,
    notice_received: notice::LobbyNotice::receive,
    ..Feature::NONE
};

#[derive(Default)]
pub struct State {
    /// Lobbies as they were when last seen from outside.
    snapshots: HashMap<u64, data::Snapshot>,
    /// For the next search.
    filters: search::Filters,
    found: Vec<u64>,
    last_search: SteamAPICall_t,
}
