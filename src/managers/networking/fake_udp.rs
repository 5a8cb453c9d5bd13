//! Ports that act like UDP sockets between FakeIPs.
//!
//! Destroying one is not safe beside any other call on it, so every use holds the lock of [`Ports`].

use super::{
    fake_ip::FakePortIndex,
    packets::{Header, Receiver, Source, check_sent, is_wanted},
    peer::{Address, address_text},
};
use crate::runtime::*;
use std::collections::BTreeMap;
use steam_abi::{interfaces::NetworkingFakeUDPPort, *};

const MAX_DATAGRAM_BYTES: usize = 4096;

#[derive(FromJs)]
pub struct FakePortOptions {
    /// Which of the addresses from `request` the port has. Without it, the port can send first and get replies,
    /// like a UDP socket that was never bound.
    index: Option<FakePortIndex>,
}

#[derive(FromJs)]
pub struct FakePortReceiveOptions {
    /// The most messages to return. Default: all that are waiting.
    max: Option<Int<0>>,
}

#[derive(ToJs)]
pub struct FakeDatagram {
    port_id: u32,
    /// The sender's FakeIP and port, to which a reply can be sent.
    address: String,
    data: Bytes,
}

struct Port {
    api: NetworkingFakeUDPPort,
    index: Option<i32>,
}

#[derive(Default)]
struct Ports {
    open: BTreeMap<u32, Port>,
    last_id: u32,
}

impl Ports {
    fn find(&self, id: u32) -> Result<&Port> {
        let missing = || Error::not_found(format!("port {id} is closed, or never existed."));
        self.open.get(&id).ok_or_else(missing)
    }
}

impl Port {
    fn receive(&self, steam: &Steam, port_id: u32, max: Option<Int<0>>) -> Vec<FakeDatagram> {
        let mut receiver = Receiver::<Vec<(Header, Bytes)>>::new(max);
        receiver.drain(steam, Source::FakeUdpPort(self.api));
        let datagram = |(header, data): (Header, Bytes)| FakeDatagram {
            port_id,
            address: header.address.and_then(address_text).unwrap_or_default(),
            data,
        };
        receiver.sink.into_iter().map(datagram).collect()
    }

    fn destroy(self) {
        // SAFETY: it has left `Ports`, so nothing else can use it.
        unsafe { self.api.destroy_fake_udp_port() };
    }
}

#[manager("networking.fakeIp")]
impl FakeUdp {
    /// Opens a port that sends and receives datagrams between FakeIPs, as a UDP socket would, and returns its
    /// id. An open port keeps Node alive.
    ///
    /// @throws `InvalidState` if the index already has a port.
    /// @throws `Refused` if `request` has not asked for that many ports.
    pub fn open_port(steam: &Steam, options: FakePortOptions) -> Result<u32> {
        let index = options.index.map(|index| index.0);
        let mut ports = steam.state::<Ports>();
        // Steam would give the same object again, and closing one would destroy both.
        if index.is_some() && ports.open.values().any(|port| port.index == index) {
            return Err(Error::like(
                EResult::InvalidState,
                "a port with that index is open already.",
            ));
        }
        let pointer = steam
            .networking_sockets
            .create_fake_udp_port(index.unwrap_or(-1));
        // SAFETY: Steam has just made it, and only `Port::destroy` ends it.
        let Some(api) = (unsafe { NetworkingFakeUDPPort::new(pointer) }) else {
            return Err(Error::refused(
                "Steam opened no port. Has request asked for that many ports?",
            ));
        };
        ports.last_id += 1;
        let id = ports.last_id;
        ports.open.insert(id, Port { api, index });
        Ok(id)
    }

    /// Sends a datagram to a FakeIP and port. It may be lost, or overtake another. Valve advises up to 1200
    /// bytes, and allows 4096.
    ///
    /// @throws `NotFound` if the port is closed.
    /// @throws `Busy` if the port's own address has not come yet.
    /// @throws `IPNotFound` for a local FakeIP whose peer Steam has forgotten.
    pub fn send(steam: &Steam, port_id: u32, address: Address, data: Bytes) -> Result<()> {
        if data.0.len() > MAX_DATAGRAM_BYTES {
            return Err(Error::invalid(format!(
                "data has {} bytes, and a datagram can have {MAX_DATAGRAM_BYTES}. Split it.",
                data.0.len()
            )));
        }
        let ports = steam.state::<Ports>();
        let flags = k_nSteamNetworkingSend_UnreliableNoNagle;
        let result =
            ports
                .find(port_id)?
                .api
                .send_message_to_fake_ip(&address.into(), &data.0, flags);
        check_sent(result, "Send again to start anew.")
            .map(drop)
            .map_err(|error| match result {
                EResult::InvalidParam => error.hint("Is the address a FakeIP?"),
                _ => error,
            })
    }

    /// Returns the datagrams that are waiting on a port.
    ///
    /// @throws `NotFound` if the port is closed.
    pub fn receive(
        steam: &Steam,
        port_id: u32,
        options: FakePortReceiveOptions,
    ) -> Result<Vec<FakeDatagram>> {
        let ports = steam.state::<Ports>();
        Ok(ports.find(port_id)?.receive(steam, port_id, options.max))
    }

    /// Lets Steam drop its hidden connection to a peer in a few seconds, unless more is sent or received.
    /// Without this, an idle one ends later by itself.
    ///
    /// @throws `NotFound` if the port is closed.
    pub fn forget_peer(steam: &Steam, port_id: u32, address: Address) -> Result<()> {
        let ports = steam.state::<Ports>();
        ports.find(port_id)?.api.schedule_cleanup(&address.into());
        Ok(())
    }

    /// Closes a port, and drops its unread datagrams. Returns false if it was closed already.
    pub fn close_port(steam: &Steam, port_id: u32) -> bool {
        let mut ports = steam.state::<Ports>();
        ports.open.remove(&port_id).map(Port::destroy).is_some()
    }

    #[internal]
    pub fn has_open_sockets(steam: &Steam) -> bool {
        !steam.state::<Ports>().open.is_empty()
    }

    /// A pending call keeps Node alive, so open ports do.
    #[internal]
    #[no_timeout]
    pub async fn wait_until_all_closed(steam: &Steam) {
        while Self::has_open_sockets(steam) {
            steam.next_frame().await;
        }
    }

    /// Emitted for each datagram on any port, as an alternative to polling. While it has a listener,
    /// `receive` does not get these datagrams.
    #[event]
    fn message(steam: &Steam, _: &Frame) -> Vec<FakeDatagram> {
        if !is_wanted(steam, "networking.fakeIp.message") {
            return Vec::new();
        }
        let ports = steam.state::<Ports>();
        let datagrams = ports
            .open
            .iter()
            .flat_map(|(&id, port)| port.receive(steam, id, None));
        datagrams.inspect(|_| steam.expect_more()).collect()
    }

    #[on]
    fn close_all(steam: &Steam, _: &Stopping) {
        let mut ports = steam.state::<Ports>();
        std::mem::take(&mut ports.open)
            .into_values()
            .for_each(Port::destroy);
    }
}
