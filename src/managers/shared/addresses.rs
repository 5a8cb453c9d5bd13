//! How Steam names a peer.

use crate::runtime::*;
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use steam_abi::*;

pub fn identity(Id(steam_id): Id) -> SteamNetworkingIdentity {
    let mut identity = SteamNetworkingIdentity::default();
    (identity.m_eType, identity.m_cbSize) = (
        ESteamNetworkingIdentityType::SteamID,
        size_of::<u64>() as i32,
    );
    identity.__bindgen_anon_1.m_steamID64 = steam_id;
    identity
}

pub fn address_identity(address: SocketAddr) -> SteamNetworkingIdentity {
    let mut identity = SteamNetworkingIdentity::default();
    (identity.m_eType, identity.m_cbSize) = (
        ESteamNetworkingIdentityType::IPAddress,
        size_of::<SteamNetworkingIPAddr>() as i32,
    );
    identity.__bindgen_anon_1.m_ip = steam_address(address);
    identity
}

pub fn steam_address(address: SocketAddr) -> SteamNetworkingIPAddr {
    let ip = match address.ip() {
        IpAddr::V4(ip) => ip.to_ipv6_mapped(),
        IpAddr::V6(ip) => ip,
    };
    let mut converted = SteamNetworkingIPAddr {
        m_port: address.port(),
        ..Default::default()
    };
    converted.__bindgen_anon_1.m_ipv6 = ip.octets();
    converted
}

/// Steam's older APIs give an address as a number, and 0 for none.
pub fn ipv4_text(ip: u32, port: u16) -> Option<String> {
    (ip != 0).then(|| format!("{}:{port}", Ipv4Addr::from(ip)))
}

/// An IPv4 address with no port.
#[derive(Clone, Copy)]
pub struct Ipv4(pub Ipv4Addr);

impl FromJs for Ipv4 {
    const SHAPE: Shape = Shape::String;
    fn from_js(value: Value) -> Read<Self> {
        let ip = <Text>::from_js(value)?.as_str().parse().map(Self);
        ip.map_err(|_| Mismatch::new("an IPv4 address, such as '192.0.2.1'", value))
    }
}
