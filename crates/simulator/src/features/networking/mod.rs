//! All three networking APIs, over TCP on loopback. The sender plays loss, latency and jitter.

mod config;
mod directory;
mod fake_ip;
mod fake_udp;
mod link;
mod messages;
mod network;
mod p2p;
mod relay;
mod sessions;
mod socket_status;
mod socket_traffic;
mod sockets;
mod wire;

pub use fake_ip::list_addresses as list_fake_addresses;

use crate::prelude::*;
use link::Link;
use std::collections::{BTreeMap, HashMap, HashSet};

pub const FEATURE: Feature = Feature {
    start: |client| {
        let endpoint = directory::Endpoint::open(client)?;
        client.features.networking.session = Session {
            endpoint: Some(endpoint),
            ..Session::default()
        };
        Ok(())
    },
    stop: |client| {
        let session = std::mem::take(&mut client.features.networking.session);
        session.links.into_values().for_each(Link::finish);
        client.features.networking.session.lent = session.lent;
        Ok(())
    },
    frame: |client| {
        relay::frame(client);
        directory::follow_logon(client)?;
        fake_ip::allocate_if_due(client)?;
        network::frame(client)?;
        fake_udp::tidy(client);
        Ok(())
    },
    connection_changed: |client| {
        directory::follow_logon(client)?;
        fake_ip::allocate_if_due(client)
    },
    has_traffic: network::has_traffic,
    open_handles: |client| {
        let session = &client.features.networking.session;
        let connections = session.links.values().filter(|link| link.is_socket());
        vec![
            ("networkMessages", session.lent.len()),
            ("connections", connections.count()),
            ("fakeUdpPorts", session.fake_ports.len()),
        ]
    },
    runs_on_server: true,
    ..Feature::NONE
};

#[derive(Default)]
pub struct State {
    conditions: config::Conditions,
    partitioned: HashSet<u64>,
    session: Session,
}

#[derive(Default)]
struct Session {
    endpoint: Option<directory::Endpoint>,
    links: BTreeMap<u32, Link>,
    listeners: HashMap<u32, sockets::Listener>,
    poll_groups: HashSet<u32>,
    /// For the two APIs without connections: the players whom the game has sent to or accepted.
    peers: HashMap<(wire::Api, u64), sessions::Peer>,
    config: config::Config,
    /// The messages that the game must release, by address.
    lent: HashMap<usize, socket_traffic::Lent>,
    relay: relay::State,
    fake_ip: fake_ip::State,
    /// By the number in their address.
    fake_ports: BTreeMap<usize, fake_udp::Port>,
    last_id: u32,
    last_arrival: u64,
}

impl Session {
    fn new_id(&mut self) -> u32 {
        self.last_id += 1;
        // Above 2^31, so that a signed handle would show.
        (1 << 31) + self.last_id
    }
}

fn session(client: &mut Client) -> &mut Session {
    &mut client.features.networking.session
}

/// Blocks all packets to and from a player, or lets them through again. Blocked connections time
/// out by the simulator's clock.
#[control(Networking, local)]
fn set_partitioned(client: &mut Client, user: String, partitioned: bool) -> Result<()> {
    let (user, all) = (
        client.world.player(&user)?,
        &mut client.features.networking.partitioned,
    );
    if partitioned {
        all.insert(user)
    } else {
        all.remove(&user)
    };
    Ok(())
}

fn identity(steam_id: u64) -> SteamNetworkingIdentity {
    let mut identity = SteamNetworkingIdentity::default();
    (identity.m_eType, identity.m_cbSize) = (ESteamNetworkingIdentityType::SteamID, 8);
    identity.__bindgen_anon_1.m_steamID64 = steam_id;
    identity
}

fn player(identity: &SteamNetworkingIdentity) -> Option<u64> {
    // SAFETY: any eight bytes are a `u64`.
    let id = unsafe { identity.__bindgen_anon_1.m_steamID64 };
    ({ identity.m_eType } == ESteamNetworkingIdentityType::SteamID
        && (super::users::is_player_id(id) || super::users::is_server_id(id)))
    .then_some(id)
}

/// What `setNetwork` has set.
pub fn get_conditions(client: &Client) -> config::Conditions {
    client.features.networking.conditions
}
