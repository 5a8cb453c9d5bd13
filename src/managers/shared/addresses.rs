//! How Steam names a peer.

use crate::runtime::*;
use std::net::Ipv4Addr;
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

/// Steam's older APIs give an address as a number, and 0 for none.
pub fn ipv4_text(ip: u32, port: u16) -> Option<String> {
    (ip != 0).then(|| format!("{}:{port}", Ipv4Addr::from(ip)))
}
