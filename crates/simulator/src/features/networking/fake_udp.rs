//! Fake UDP ports. As on Steam, each peer of a port has a connection that the game never sees.

use super::{
    config::Config,
    directory::Name,
    fake_ip,
    link::Link,
    network, session,
    socket_traffic::{self, Out},
    sockets,
    wire::{FakeCall, Target, Wire},
};
use crate::prelude::*;
use std::{
    net::SocketAddrV4,
    time::{Duration, Instant},
};

const MAX_DATAGRAM_BYTES: usize = 4096;
const CLEANUP_DELAY: Duration = Duration::from_secs(5);

struct Peer {
    address: SocketAddrV4,
    link: u32,
    cleanup_at: Option<Instant>,
}

pub struct Port {
    /// `None` for one with no address of its own.
    index: Option<usize>,
    /// Two that call each other at once have two links.
    peers: Vec<Peer>,
}

/// The port whose method is being called.
fn addressed(client: &mut Client) -> &mut Port {
    let port = session(client)
        .fake_ports
        .get_mut(&entry::addressed_object());
    port.unwrap_or_else(|| entry::die("a fake UDP port was used after it was destroyed"))
}

fn close_link(client: &mut Client, id: u32) {
    session(client)
        .links
        .remove(&id)
        .iter_mut()
        .for_each(Link::close);
}

pub fn take_call(client: &mut Client, wire: Wire, user: u64, call: FakeCall) {
    let index = fake_ip::index_of(client, call.to);
    let mut ports = session(client).fake_ports.iter();
    let Some((&number, _)) = ports.find(|(_, port)| index.is_some() && port.index == index) else {
        return;
    };
    let address = fake_ip::name_caller(client, call);
    let mut link = Link::new(
        Target::FakeUdp(call),
        user,
        Config::default(),
        client.instant(),
    );
    (link.wire, link.socket.fake_address) = (Some(wire), Some(address));
    let link = sockets::add(client, link);
    if let Some(port) = session(client).fake_ports.get_mut(&number) {
        port.peers.push(Peer {
            address,
            link,
            cleanup_at: None,
        });
    }
    network::accept(client, link);
}

/// Drops the links that have ended and been read, and those whose clean-up is due.
pub fn tidy(client: &mut Client) {
    let now = client.instant();
    let super::Session {
        fake_ports, links, ..
    } = session(client);
    let is_over = |peer: &mut Peer| {
        let has_ended = links
            .get(&peer.link)
            .is_none_or(|link| link.has_ended() && link.inbox.is_empty());
        has_ended || peer.cleanup_at.is_some_and(|due| due <= now)
    };
    let mut over = Vec::new();
    for port in fake_ports.values_mut() {
        over.extend(port.peers.extract_if(.., is_over));
    }
    over.into_iter()
        .for_each(|peer| close_link(client, peer.link));
}

/// The link to an address, which is made if the address is a global one.
fn reach(client: &mut Client, to: SocketAddrV4) -> std::result::Result<u32, EResult> {
    let index = addressed(client).index;
    let from = index
        .map(|index| {
            fake_ip::list_addresses(client)
                .get(index)
                .copied()
                .ok_or(EResult::Busy)
        })
        .transpose()?;
    if let Some(peer) = addressed(client)
        .peers
        .iter_mut()
        .rfind(|peer| peer.address == to)
    {
        peer.cleanup_at = None;
        let link = peer.link;
        if session(client)
            .links
            .get(&link)
            .is_some_and(|link| !link.has_ended())
        {
            return Ok(link);
        }
    }
    if fake_ip::kind_of(*to.ip()) != ESteamNetworkingFakeIPType::GlobalIPv4 {
        return Err(EResult::IPNotFound);
    }
    let mut link = Link::new(
        Target::FakeUdp(FakeCall { to, from }),
        0,
        Config::default(),
        client.instant(),
    );
    (link.dials, link.socket.fake_address) = (Some(Name::FakeIp(to)), Some(to));
    let link = sockets::add(client, link);
    addressed(client).peers.push(Peer {
        address: to,
        link,
        cleanup_at: None,
    });
    network::advance(client, link);
    Ok(link)
}

impl NetworkingSockets {
    pub fn create_fake_udp_port(
        client: &mut Client,
        wanted: i32,
    ) -> Result<*mut ISteamNetworkingFakeUDPPort> {
        let index = fake_ip::requested_index(client, wanted);
        if index.is_none() && wanted != -1 {
            return Ok(std::ptr::null_mut());
        }
        let ports = &mut session(client).fake_ports;
        let same = ports
            .iter()
            .find(|(_, port)| index.is_some() && port.index == index);
        let number = match same {
            Some((&number, _)) => number,
            None => ports.keys().last().map_or(1, |last| last + 1),
        };
        ports.entry(number).or_insert(Port {
            index,
            peers: Vec::new(),
        });
        Ok(entry::object_pointer(number))
    }
}

impl NetworkingFakeUDPPort {
    pub fn destroy_fake_udp_port(client: &mut Client) -> Result<()> {
        for peer in std::mem::take(&mut addressed(client).peers) {
            close_link(client, peer.link);
        }
        session(client)
            .fake_ports
            .remove(&entry::addressed_object());
        Ok(())
    }

    pub fn send_message_to_fake_ip(
        client: &mut Client,
        to: &SteamNetworkingIPAddr,
        data: &[u8],
        flags: i32,
    ) -> Result<EResult> {
        let is_allowed =
            flags & k_nSteamNetworkingSend_Reliable == 0 && data.len() <= MAX_DATAGRAM_BYTES;
        let Some(to) = fake_ip::as_fake(to).filter(|_| is_allowed) else {
            return Ok(EResult::InvalidParam);
        };
        let sent = reach(client, to).and_then(|link| network::send(client, link, data, 0, flags));
        Ok(sent.err().unwrap_or(EResult::OK))
    }

    pub unsafe fn receive_messages(client: &mut Client, out: Out, max: i32) -> Result<i32> {
        let ids = Vec::from_iter(addressed(client).peers.iter().map(|peer| peer.link));
        for (index, &id) in ids.iter().enumerate() {
            network::advance(client, id);
            if session(client)
                .links
                .get(&id)
                .is_some_and(|link| !link.inbox.is_empty())
            {
                addressed(client).peers[index].cleanup_at = None;
            }
        }
        // SAFETY: the caller has room for `max` pointers.
        Ok(unsafe { socket_traffic::hand_over(client, &ids, Some(0), out, max) })
    }

    pub fn schedule_cleanup(client: &mut Client, address: &SteamNetworkingIPAddr) -> Result<()> {
        let (due, address) = (client.instant() + CLEANUP_DELAY, fake_ip::as_fake(address));
        for peer in &mut addressed(client).peers {
            if Some(peer.address) == address {
                peer.cleanup_at = Some(due);
            }
        }
        Ok(())
    }
}
