//! Connections. Steam keeps one that has ended until it is closed; the registry here does that for the game.

pub mod connections;
mod linger;
pub mod status;
pub mod streams;
pub mod traffic;

pub use linger::handle;

use super::packets::{Receiver, Sink, Source};
use crate::runtime::*;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use steam_abi::*;

/// Connections that have ended wait for their last messages to be read. Beyond this many, the oldest goes unread.
const MAX_ENDED: usize = 64;

#[derive(Default, Clone, Copy)]
struct Connection {
    listener: HSteamListenSocket,
    /// The game has been told that it is connected, so message events may follow.
    is_announced: bool,
    /// A stream reads it, and nothing else may.
    is_streamed: bool,
}

#[derive(Default)]
struct Registry {
    listeners: BTreeSet<HSteamListenSocket>,
    connections: BTreeMap<HSteamNetConnection, Connection>,
    ended: VecDeque<HSteamNetConnection>,
}

impl Registry {
    fn forget(&mut self, id: HSteamNetConnection) {
        self.connections.remove(&id);
        self.ended.retain(|&ended| ended != id);
    }

    fn free(&mut self, steam: &Steam, id: HSteamNetConnection) {
        self.forget(id);
        steam.networking_sockets.close_connection(id, 0, c"", false);
    }

    fn receive<S: Sink + Default>(
        &mut self,
        steam: &Steam,
        id: HSteamNetConnection,
        receiver: &mut Receiver<S>,
    ) {
        let ran_dry = receiver.drain(steam, Source::Connection(handle(steam, id)));
        if ran_dry == Some(true) && self.ended.contains(&id) {
            self.free(steam, id);
        }
    }
}

pub fn closed(id: HSteamNetConnection) -> Error {
    Error::like(
        EResult::NoConnection,
        format!("connection {id} is closed, or never existed."),
    )
}

fn info(steam: &Steam, id: HSteamNetConnection) -> Result<SteamNetConnectionInfo_t> {
    let mut info = SteamNetConnectionInfo_t::default();
    if steam
        .networking_sockets
        .get_connection_info(handle(steam, id), &mut info)
    {
        Ok(info)
    } else {
        Err(closed(id))
    }
}

fn has_ended(info: &SteamNetConnectionInfo_t) -> bool {
    use ESteamNetworkingConnectionState as State;
    [State::ClosedByPeer, State::ProblemDetectedLocally].contains(&{ info.m_eState })
}
