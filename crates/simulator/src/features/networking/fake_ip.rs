//! FakeIPs. Like Steam's, they are in 169.254.0.0/16, and are only names: no packet is ever sent to one.
//! Here the lower half of that range is global, and the upper half local.

use super::{
    directory::{Claim, Name},
    session, sockets,
    wire::FakeCall,
};
use crate::prelude::*;
use std::{
    collections::HashMap,
    net::{IpAddr, Ipv4Addr, SocketAddrV4},
    time::{Duration, Instant},
};

const MAX_PORTS: usize = 4;
/// How long Steam tries before it reports a failure.
const PATIENCE: Duration = Duration::from_secs(180);
const FIRST_LOCAL_IP: Ipv4Addr = Ipv4Addr::new(169, 254, 128, 1);
const LOCAL_IPS: u32 = 32_000;
const LOCAL_PORT: u16 = 49_152;

struct Request {
    ports: usize,
    since: Instant,
    /// `Busy` until it has ended.
    result: EResult,
}

#[derive(Default)]
pub struct State {
    request: Option<Request>,
    own: Vec<(SocketAddrV4, Claim)>,
    /// The Steam ids of current and earlier peers.
    peers: HashMap<SocketAddrV4, u64>,
    locals_made: u32,
}

fn state(client: &Client) -> &State {
    &client.features.networking.session.fake_ip
}

pub fn kind_of(ip: Ipv4Addr) -> ESteamNetworkingFakeIPType {
    match ip.octets() {
        [169, 254, ..128, _] => ESteamNetworkingFakeIPType::GlobalIPv4,
        [169, 254, ..] => ESteamNetworkingFakeIPType::LocalIPv4,
        _ => ESteamNetworkingFakeIPType::NotFake,
    }
}

pub fn as_fake(address: &SteamNetworkingIPAddr) -> Option<SocketAddrV4> {
    match sockets::ip(address) {
        IpAddr::V4(ip) if ip.is_link_local() => Some(SocketAddrV4::new(ip, address.m_port)),
        _ => None,
    }
}

fn steam_address(address: SocketAddrV4) -> SteamNetworkingIPAddr {
    let mut converted = SteamNetworkingIPAddr {
        m_port: address.port(),
        ..Default::default()
    };
    converted.__bindgen_anon_1.m_ipv6 = address.ip().to_ipv6_mapped().octets();
    converted
}

pub fn identity(address: SocketAddrV4) -> SteamNetworkingIdentity {
    let mut identity = SteamNetworkingIdentity {
        m_eType: ESteamNetworkingIdentityType::IPAddress,
        m_cbSize: size_of::<SteamNetworkingIPAddr>() as i32,
        ..Default::default()
    };
    identity.__bindgen_anon_1.m_ip = steam_address(address);
    identity
}

/// This client's own, in the order of their indices.
pub fn list_addresses(client: &Client) -> Vec<SocketAddrV4> {
    state(client)
        .own
        .iter()
        .map(|(address, _)| *address)
        .collect()
}

pub fn index_of(client: &Client, address: SocketAddrV4) -> Option<usize> {
    state(client)
        .own
        .iter()
        .position(|(own, _)| *own == address)
}

/// The index, if the game has asked for that many ports. They need not have come yet.
pub fn requested_index(client: &Client, index: i32) -> Option<usize> {
    let ports = state(client).request.as_ref()?.ports;
    usize::try_from(index).ok().filter(|&index| index < ports)
}

/// The caller's own FakeIP, or else a new local one.
pub fn name_caller(client: &mut Client, call: FakeCall) -> SocketAddrV4 {
    let state = &mut session(client).fake_ip;
    call.from.unwrap_or_else(|| {
        state.locals_made = (state.locals_made + 1) % LOCAL_IPS;
        SocketAddrV4::new(
            (FIRST_LOCAL_IP.to_bits() + state.locals_made).into(),
            LOCAL_PORT,
        )
    })
}

/// Remembers who is behind a link's FakeIP, once that is known.
pub fn note_peer(client: &mut Client, id: u32) {
    let session = session(client);
    if let Some(link) = session.links.get(&id)
        && let Some(address) = link.socket.fake_address
        && link.peer != 0
    {
        session.fake_ip.peers.insert(address, link.peer);
    }
}

fn describe(client: &Client) -> FakeIpResult {
    let state = state(client);
    let mut described = FakeIpResult {
        result: state
            .request
            .as_ref()
            .map_or(EResult::NoMatch, |request| request.result),
        identity: super::identity(client.user),
        ..FakeIpResult::default()
    };
    for (port, (address, _)) in described.ports.iter_mut().zip(&state.own) {
        (described.ip, *port) = (address.ip().to_bits(), address.port());
    }
    described
}

/// The ports are in no order, as Valve warns.
fn allocate(client: &mut Client, ports: usize) -> Result<()> {
    let ip = Ipv4Addr::new(169, 254, client.random.u8(1..128), client.random.u8(1..255));
    while state(client).own.len() < ports {
        let address = SocketAddrV4::new(ip, client.random.u16(1025..));
        let Some(endpoint) = &client.features.networking.session.endpoint else {
            break;
        };
        let claim = endpoint.claim(client, Name::FakeIp(address))?;
        session(client)
            .fake_ip
            .own
            .extend(claim.map(|claim| (address, claim)));
    }
    Ok(())
}

/// A request waits until the player is online, or the game server has logged on.
pub fn allocate_if_due(client: &mut Client) -> Result<()> {
    let Some(&Request {
        ports,
        since,
        result: EResult::Busy,
    }) = state(client).request.as_ref()
    else {
        return Ok(());
    };
    let result = if ports > MAX_PORTS {
        EResult::LimitExceeded
    } else if client.online {
        allocate(client, ports).map(|()| EResult::OK)?
    } else if !client.is_server && client.instant() > since + PATIENCE {
        EResult::NoConnection
    } else {
        return Ok(());
    };
    session(client).fake_ip.request = Some(Request {
        ports,
        since,
        result,
    });
    client.post(describe(client));
    Ok(())
}

impl NetworkingSockets {
    pub fn begin_async_request_fake_ip(client: &mut Client, ports: i32) -> Result<bool> {
        let has_asked = [EResult::Busy, EResult::OK].contains(&describe(client).result);
        let is_too_late = client.is_server && client.online;
        if has_asked || is_too_late || ports < 1 {
            return Ok(false);
        }
        let since = client.instant();
        session(client).fake_ip.request = Some(Request {
            ports: ports as usize,
            since,
            result: EResult::Busy,
        });
        Ok(true)
    }

    pub unsafe fn get_fake_ip(
        client: &mut Client,
        first: i32,
        out: *mut SteamNetworkingFakeIPResult_t,
    ) -> Result<()> {
        let mut described = describe(client);
        if first != 0 {
            described.result = EResult::InvalidParam;
        }
        // SAFETY: the caller has room for Valve's struct, whose layout this has.
        unsafe { out.cast::<FakeIpResult>().write_unaligned(described) };
        Ok(())
    }

    pub fn get_remote_fake_ip_for_connection(
        client: &mut Client,
        id: u32,
        out: &mut SteamNetworkingIPAddr,
    ) -> Result<EResult> {
        let Some(link) = session(client).socket(id) else {
            return Ok(EResult::InvalidParam);
        };
        let Some(address) = link.socket.fake_address else {
            return Ok(EResult::IPNotFound);
        };
        *out = steam_address(address);
        Ok(EResult::OK)
    }
}

impl NetworkingUtils {
    pub fn is_fake_ipv4(_: &mut Client, ip: u32) -> Result<bool> {
        Ok(kind_of(ip.into()) != ESteamNetworkingFakeIPType::NotFake)
    }

    pub fn get_ipv4_fake_ip_type(_: &mut Client, ip: u32) -> Result<ESteamNetworkingFakeIPType> {
        Ok(kind_of(ip.into()))
    }

    pub fn steam_networking_ip_addr_get_fake_ip_type(
        _: &mut Client,
        address: &SteamNetworkingIPAddr,
    ) -> Result<ESteamNetworkingFakeIPType> {
        Ok(
            as_fake(address).map_or(ESteamNetworkingFakeIPType::NotFake, |address| {
                kind_of(*address.ip())
            }),
        )
    }

    pub fn get_real_identity_for_fake_ip(
        client: &mut Client,
        address: &SteamNetworkingIPAddr,
        out: &mut SteamNetworkingIdentity,
    ) -> Result<EResult> {
        let Some(address) = as_fake(address) else {
            return Ok(EResult::InvalidParam);
        };
        let own = index_of(client, address).map(|_| client.user);
        let Some(steam_id) = own.or(state(client).peers.get(&address).copied()) else {
            return Ok(EResult::NoMatch);
        };
        *out = super::identity(steam_id);
        Ok(EResult::OK)
    }
}
