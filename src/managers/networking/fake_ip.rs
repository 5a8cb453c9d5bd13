//! FakeIP: addresses that look like IPv4, but lead through Steam's relays.

use super::{
    peer::{self, Address, address_text},
    sockets,
};
use crate::{
    managers::shared::{Ipv4, ipv4_text},
    runtime::*,
};
use steam_abi::*;

pub type FakePortIndex = Int<0, 7>;

#[derive(FromJs)]
pub struct FakeIpOptions {
    /// How many ports to get. Steam gives at most 4 at present. Default: 1.
    #[js(default = Int(1))]
    ports: Int<1, 8>,
}

/// A `'global'` FakeIP was given by Steam, and anyone can reach it. A `'local'` one stands for a peer who has none,
/// and means something only in this process. `'none'` is an ordinary address.
#[derive(Choice, Clone, Copy)]
#[js(steam = ESteamNetworkingFakeIPType)]
pub enum FakeIpType {
    #[js(steam = NotFake)]
    None,
    #[js(steam = GlobalIPv4)]
    Global,
    #[js(steam = LocalIPv4)]
    Local,
    Unknown,
}

fn read_allocation(steam: &Steam) -> FakeIpResult {
    let mut allocation = FakeIpResult::default();
    // SAFETY: it has the layout of Valve's struct.
    unsafe {
        steam
            .networking_sockets
            .get_fake_ip(0, (&raw mut allocation).cast())
    };
    allocation
}

fn addresses(allocation: &FakeIpResult) -> Vec<String> {
    let ports = allocation.ports.into_iter().take_while(|&port| port != 0);
    ports
        .filter_map(|port| ipv4_text(allocation.ip, port))
        .collect()
}

/// Addresses that look like IPv4 but lead through Steam's relays, for code that knows its peers only by address.
/// They hide the real address.
#[manager("networking.fakeIp")]
impl FakeIp {
    /// Asks Steam for a FakeIP, and returns its addresses as `ip:port`. The ports need not follow each other.
    /// Steam gives one FakeIP for the whole session, so asking again returns the same. Steam tries for
    /// minutes before it gives up, so there is no default time limit.
    ///
    /// A game server must call this before `logOn`, and must not await it until after.
    ///
    /// @throws `LimitExceeded` if the session's FakeIP has too few ports.
    /// @throws `InvalidState` on a game server that has already logged on.
    /// @example
    /// ```js
    /// const [address] = await steam.networking.fakeIp.request()
    /// steam.networking.sockets.listen({ fakePortIndex: 0 })
    /// ```
    #[no_timeout]
    pub async fn request(steam: &Steam, options: FakeIpOptions) -> Result<Vec<String>> {
        let failed = "no FakeIP was given";
        let earlier = read_allocation(steam).result;
        if ![EResult::OK, EResult::Busy].contains(&earlier) {
            if steam.role == Role::Server && steam.is_logged_on() {
                return Err(Error::like(
                    EResult::InvalidState,
                    "a game server must ask before logOn.",
                ));
            }
            if !steam
                .networking_sockets
                .begin_async_request_fake_ip(options.ports.0)
            {
                return Err(Error::unexplained(steam, failed));
            }
        }
        let mut allocation = read_allocation(steam);
        while allocation.result == EResult::Busy {
            steam.next_frame().await;
            allocation = read_allocation(steam);
        }
        check(allocation.result, failed).map_err(|error| match allocation.result {
            EResult::LimitExceeded => error.hint("Ask for fewer ports."),
            _ => error,
        })?;
        let addresses = addresses(&allocation);
        if addresses.len() < options.ports.0 as usize {
            let problem = format!(
                "the FakeIP has {} ports, and Steam adds no more to it.",
                addresses.len()
            );
            return Err(Error::like(EResult::LimitExceeded, problem));
        }
        Ok(addresses)
    }

    /// Returns the addresses that `request` has got, or an empty list until it has.
    pub fn list_addresses(steam: &Steam) -> Vec<String> {
        let allocation = read_allocation(steam);
        match allocation.result {
            EResult::OK => addresses(&allocation),
            _ => Vec::new(),
        }
    }

    /// Returns true if an IPv4 address, without a port, is a FakeIP. Valve may change their range, so ask
    /// instead of comparing.
    pub fn is_fake(steam: &Steam, ip: Ipv4) -> bool {
        steam.networking_utils.is_fake_ipv4(ip.0.to_bits())
    }

    /// Returns which kind of FakeIP an address is, if any. Give it with or without a port.
    pub fn get_type(steam: &Steam, address: Either<Ipv4, Address>) -> FakeIpType {
        let api = steam.networking_utils;
        match address {
            Either::A(Ipv4(ip)) => api.get_ipv4_fake_ip_type(ip.to_bits()),
            Either::B(address) => api.steam_networking_ip_addr_get_fake_ip_type(&address.into()),
        }
        .into()
    }

    /// Returns the Steam id behind a FakeIP and port, or `null` if Steam does not know it. Steam knows our
    /// own addresses, and those of current and recent peers.
    ///
    /// @throws `InvalidArgument` if the address is not a FakeIP.
    pub fn find_steam_id(steam: &Steam, address: Address) -> Result<Option<Id>> {
        let mut identity = SteamNetworkingIdentity::default();
        match steam
            .networking_utils
            .get_real_identity_for_fake_ip(&address.into(), &mut identity)
        {
            EResult::NoMatch => Ok(None),
            EResult::InvalidParam => Err(Error::invalid(format!(
                "address must be a FakeIP, but is {}.",
                address.0
            ))),
            result => {
                check(result, "the address was not looked up").map(|()| peer::steam_id(&identity))
            }
        }
    }

    /// Returns the FakeIP and port of a connection's peer, or `null` if the connection was not made by
    /// FakeIP.
    ///
    /// @throws `NoConnection` if the connection is closed.
    pub fn find_peer_address(steam: &Steam, connection_id: u32) -> Result<Option<String>> {
        let mut address = SteamNetworkingIPAddr::default();
        let connection = sockets::handle(steam, connection_id);
        match steam
            .networking_sockets
            .get_remote_fake_ip_for_connection(connection, &mut address)
        {
            EResult::IPNotFound => Ok(None),
            EResult::InvalidParam => Err(sockets::closed(connection_id)),
            result => {
                check(result, "the address was not looked up").map(|()| address_text(address))
            }
        }
    }
}
