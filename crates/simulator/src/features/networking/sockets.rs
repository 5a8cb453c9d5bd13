//! Making and ending connections. An IP address counts only by its port, which is the world's, not the machine's.

use super::{
    Session,
    config::Config,
    directory::{self, Claim, Name},
    fake_ip,
    link::Link,
    network, player, relay, session, socket_status,
    wire::{FakeCall, Target, Wire},
};
use crate::prelude::*;
use std::net::{Ipv6Addr, SocketAddrV4};
use steam_abi::ESteamNetworkingConnectionState as State;

type Settings = *const SteamNetworkingConfigValue_t;

pub struct Listener {
    target: Target,
    config: Config,
    address: Option<(SteamNetworkingIPAddr, Claim)>,
}

/// What only a link of the sockets API has.
#[derive(Default)]
pub struct Socket {
    pub listener: u32,
    pub poll_group: u32,
    pub extra_lanes: i32,
    pub name: String,
    pub user_data: Option<i64>,
    pub address: SteamNetworkingIPAddr,
    /// The peer's, on a link that was made by FakeIP.
    pub fake_address: Option<SocketAddrV4>,
    /// Of a pair that bypasses the network.
    pub is_direct: bool,
}

impl Session {
    pub fn socket(&mut self, id: u32) -> Option<&mut Link> {
        self.links.get_mut(&id).filter(|link| link.is_socket())
    }
}

pub fn announce(client: &mut Client, id: u32, before: State) {
    let Some(info) = session(client).links.get(&id).map(socket_status::info) else {
        return;
    };
    relay::log(
        client,
        &format!(
            "A connection changed from state {} to {}",
            before.0,
            { info.m_eState }.0
        ),
    );
    client.post(SteamNetConnectionStatusChangedCallback_t {
        m_hConn: id,
        m_info: info,
        m_eOldState: before,
    });
}

pub fn add(client: &mut Client, link: Link) -> u32 {
    let id = session(client).new_id();
    session(client).links.insert(id, link);
    id
}

fn loopback(port: u16) -> SteamNetworkingIPAddr {
    let mut address = SteamNetworkingIPAddr {
        m_port: port,
        ..Default::default()
    };
    address.__bindgen_anon_1.m_ipv6 = std::net::Ipv4Addr::LOCALHOST.to_ipv6_mapped().octets();
    address
}

pub fn ip(address: &SteamNetworkingIPAddr) -> std::net::IpAddr {
    // SAFETY: both members of the union are plain bytes.
    Ipv6Addr::from(unsafe { address.__bindgen_anon_1.m_ipv6 }).to_canonical()
}

pub fn take_call(client: &mut Client, wire: Wire, user: u64, target: Target) {
    let now = client.instant();
    let wanted = match target {
        Target::FakeIp(call) => fake_ip::index_of(client, call.to).map(Target::FakePortIndex),
        _ => Some(target),
    };
    let Some((&listener, Listener { config, .. })) = session(client)
        .listeners
        .iter()
        .find(|(_, it)| Some(it.target) == wanted)
    else {
        return;
    };
    let mut link = Link::new(target, user, config.clone(), now);
    if let Target::IpPort(_) = target {
        link.socket.address = loopback(49_152 + user as u16 % 16_384);
    }
    if let Target::FakeIp(call) = target {
        link.socket.fake_address = Some(fake_ip::name_caller(client, call));
    }
    (link.wire, link.socket.listener) = (Some(wire), listener);
    let id = add(client, link);
    fake_ip::note_peer(client, id);
    announce(client, id, State::None);
}

fn listen(
    client: &mut Client,
    target: Target,
    config: Option<Config>,
    address: Option<(SteamNetworkingIPAddr, Claim)>,
) -> u32 {
    let session = session(client);
    let Some(config) = config.filter(|_| {
        session
            .listeners
            .values()
            .all(|listener| listener.target != target)
    }) else {
        return 0;
    };
    let id = session.new_id();
    session.listeners.insert(
        id,
        Listener {
            target,
            config,
            address,
        },
    );
    id
}

fn connect(client: &mut Client, link: Link) -> u32 {
    let id = add(client, link);
    announce(client, id, State::None);
    network::advance(client, id);
    id
}

impl NetworkingSockets {
    pub unsafe fn create_listen_socket_ip(
        client: &mut Client,
        address: &SteamNetworkingIPAddr,
        count: i32,
        settings: Settings,
    ) -> Result<u32> {
        let port = address.m_port;
        let is_ours = port != 0 && (ip(address).is_unspecified() || ip(address).is_loopback());
        let Some(endpoint) = client
            .features
            .networking
            .session
            .endpoint
            .as_ref()
            .filter(|_| is_ours)
        else {
            return Ok(0);
        };
        let Some(claim) = endpoint.claim(client, Name::IpPort(port))? else {
            return Ok(0);
        };
        // SAFETY: the caller passes `count` settings.
        Ok(listen(
            client,
            Target::IpPort(port),
            unsafe { Config::of(count, settings) },
            Some((*address, claim)),
        ))
    }

    pub unsafe fn create_listen_socket_p2p(
        client: &mut Client,
        port: i32,
        count: i32,
        settings: Settings,
    ) -> Result<u32> {
        // SAFETY: the caller passes `count` settings.
        Ok(listen(
            client,
            Target::VirtualPort(port),
            unsafe { Config::of(count, settings) },
            None,
        ))
    }

    pub unsafe fn create_listen_socket_p2p_fake_ip(
        client: &mut Client,
        index: i32,
        count: i32,
        settings: Settings,
    ) -> Result<u32> {
        let Some(index) = fake_ip::requested_index(client, index) else {
            return Ok(0);
        };
        // SAFETY: the caller passes `count` settings.
        let config = unsafe { Config::of(count, settings) };
        Ok(listen(client, Target::FakePortIndex(index), config, None))
    }

    pub unsafe fn connect_by_ip_address(
        client: &mut Client,
        address: &SteamNetworkingIPAddr,
        count: i32,
        settings: Settings,
    ) -> Result<u32> {
        // SAFETY: the caller passes `count` settings.
        let Some(config) = (unsafe { Config::of(count, settings) }) else {
            return Ok(0);
        };
        if let Some(to) = fake_ip::as_fake(address) {
            let from = fake_ip::list_addresses(client).first().copied();
            let mut link = Link::new(
                Target::FakeIp(FakeCall { to, from }),
                0,
                config,
                client.instant(),
            );
            (link.dials, link.socket.fake_address) = (Some(Name::FakeIp(to)), Some(to));
            return Ok(connect(client, link));
        }
        let mut link = Link::new(Target::IpPort(address.m_port), 0, config, client.instant());
        (link.dials, link.socket.address) = (Some(Name::IpPort(address.m_port)), *address);
        Ok(connect(client, link))
    }

    pub unsafe fn connect_p2p(
        client: &mut Client,
        peer: &SteamNetworkingIdentity,
        port: i32,
        count: i32,
        settings: Settings,
    ) -> Result<u32> {
        // SAFETY: the caller passes `count` settings.
        let (Some(peer), Some(config)) = (player(peer), unsafe { Config::of(count, settings) })
        else {
            return Ok(0);
        };
        let mut link = Link::new(Target::VirtualPort(port), peer, config, client.instant());
        link.dials = Some(Name::Player(peer));
        Ok(connect(client, link))
    }

    pub fn accept_connection(client: &mut Client, id: u32) -> Result<EResult> {
        Ok(match session(client).socket(id) {
            Some(link) if link.socket.listener != 0 && link.state == State::Connecting => {
                network::accept(client, id);
                EResult::OK
            }
            Some(link) if link.socket.listener != 0 => EResult::InvalidState,
            _ => EResult::InvalidParam,
        })
    }

    pub fn close_connection(
        client: &mut Client,
        id: u32,
        reason: i32,
        text: &str,
        linger: bool,
    ) -> Result<bool> {
        let Some(link) = session(client).socket(id) else {
            return Ok(false);
        };
        let before = std::mem::replace(&mut link.state, State::None);
        link.end = (reason, text.to_owned());
        announce(client, id, before);
        let links = &mut session(client).links;
        if let Some(link) = links
            .get_mut(&id)
            .filter(|_| linger && before == State::Connected)
        {
            link.state = State::Linger;
            link.stop_gathering();
            network::advance(client, id);
        } else {
            links.remove(&id).iter_mut().for_each(Link::close);
        }
        Ok(true)
    }

    pub fn close_listen_socket(client: &mut Client, listener: u32) -> Result<bool> {
        let session = session(client);
        if session.listeners.remove(&listener).is_none() {
            return Ok(false);
        }
        session
            .links
            .extract_if(.., |_, link| link.socket.listener == listener)
            .for_each(|(_, mut link)| link.close());
        Ok(true)
    }

    pub fn get_listen_socket_address(
        client: &mut Client,
        listener: u32,
        out: &mut SteamNetworkingIPAddr,
    ) -> Result<bool> {
        let address = session(client)
            .listeners
            .get(&listener)
            .and_then(|listener| listener.address.as_ref());
        Ok(address.map(|(address, _)| *out = *address).is_some())
    }

    pub fn create_socket_pair(
        client: &mut Client,
        first: &mut u32,
        second: &mut u32,
        uses_network: bool,
        _: *const SteamNetworkingIdentity,
        _: *const SteamNetworkingIdentity,
    ) -> Result<bool> {
        [*first, *second] = directory::pair()?.map(|wire| {
            let mut link = Link::new(Target::IpPort(0), 0, Config::default(), client.instant());
            (link.wire, link.state, link.socket.is_direct) =
                (Some(wire), State::Connected, !uses_network);
            add(client, link)
        });
        Ok(true)
    }
}
