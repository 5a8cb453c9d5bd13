//! Tickets are kept in the world, so that another process or a simulated Web API can check them.
//! Session and Web API tickets are only numbers: they are not signed.

mod sessions;
mod tickets;

pub use tickets::{copy as copy_ticket, record_encrypted};

use crate::prelude::*;
use std::collections::HashMap;

pub const FEATURE: Feature = Feature {
    // `kind` is session, webApi or encrypted. `state` is valid, cancelled, or disconnected once Steam has lost
    // the game. `identity` is who may use the ticket: a Steam id in decimal, an IP address, or the name of a web service.
    tables: "
        CREATE TABLE tickets (
            id INTEGER PRIMARY KEY AUTOINCREMENT, app, user, kind TEXT NOT NULL, data BLOB UNIQUE, identity TEXT,
            user_data BLOB, issued INTEGER NOT NULL, state TEXT NOT NULL DEFAULT 'valid', is_used INTEGER NOT NULL DEFAULT 0
        );
    ",
    start: |client| {
        client.features.auth = State::default();
        Ok(())
    },
    frame: sessions::review,
    player_disconnected: tickets::disconnect,
    open_handles: |client| {
        let state = &client.features.auth;
        vec![("authTickets", state.issued.len()), ("authSessions", state.sessions.len())]
    },
    runs_on_server: true,
    ..Feature::NONE
};

#[derive(Default)]
pub struct State {
    /// The row of each ticket, by its handle. One that was asked for offline has none.
    issued: HashMap<HAuthTicket, Option<u64>>,
    /// By the other player.
    sessions: HashMap<u64, sessions::Session>,
}
