//! Closes a connection once its reliable messages have arrived.
//!
//! Steam can do that itself, but hides such a connection, so that nothing could wait for it at shutdown.
//! Here it stays open in Steam, and is closed only in the game's eyes.

use crate::managers::networking::{
    delivery::{self, Destination},
    packets::{Receiver, Source},
};
use crate::runtime::*;
use std::collections::BTreeMap;
use steam_abi::*;

/// What the peer is told at the end.
pub struct Farewell {
    pub reason: i32,
    pub message: Text<0, 127>,
}

impl Farewell {
    pub fn close(&self, steam: &Steam, id: HSteamNetConnection, linger: bool) -> bool {
        let sockets = steam.networking_sockets;
        sockets.close_connection(id, self.reason, &self.message, linger)
    }
}

#[derive(Default)]
struct Lingering(BTreeMap<HSteamNetConnection, Farewell>);

pub fn is_lingering(steam: &Steam, id: HSteamNetConnection) -> bool {
    steam.state::<Lingering>().0.contains_key(&id)
}

/// What to pass to Steam for an id that the game gave. Steam then treats a lingering connection as a closed one.
pub fn handle(steam: &Steam, id: HSteamNetConnection) -> HSteamNetConnection {
    if is_lingering(steam, id) {
        k_HSteamNetConnection_Invalid
    } else {
        id
    }
}

pub fn start(steam: &Steam, id: HSteamNetConnection, farewell: Farewell) {
    steam.state::<Lingering>().0.insert(id, farewell);
    steam
        .networking_sockets
        .set_connection_poll_group(id, k_HSteamNetPollGroup_Invalid);
    steam.networking_sockets.flush_messages_on_connection(id);
    let (closer, destination) = (steam.clone(), Destination::Connection(id));
    steam.spawn_duty(destination.method(), async move {
        let delivered = delivery::wait_for_all(&closer, destination);
        let outcome = Steam::race(delivered, discard_arrivals(&closer, id)).await;
        finish(&closer, id);
        outcome
    });
}

/// A full receive buffer would make Steam drop the peer's acknowledgements too.
async fn discard_arrivals<T>(steam: &Steam, id: HSteamNetConnection) -> T {
    loop {
        Receiver::<Vec<u8>>::new(None).drain(steam, Source::Connection(id));
        steam.next_frame().await;
    }
}

/// Leaves whatever has not arrived to Steam.
fn finish(steam: &Steam, id: HSteamNetConnection) {
    let mut lingering = steam.state::<Lingering>();
    if let Some(farewell) = lingering.0.remove(&id) {
        farewell.close(steam, id, true);
    }
}

pub fn finish_all(steam: &Steam) {
    for (id, farewell) in std::mem::take(&mut steam.state::<Lingering>().0) {
        farewell.close(steam, id, true);
    }
}
