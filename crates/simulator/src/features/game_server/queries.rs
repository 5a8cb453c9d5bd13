//! Where queries come in and replies go out: a UDP port on loopback, or the game's own if it is shared.

use super::{a2s, info, run};
use crate::prelude::*;
use std::{
    collections::VecDeque,
    hash::{DefaultHasher, Hash, Hasher},
    io,
    net::{Ipv4Addr, SocketAddr, SocketAddrV4, UdpSocket},
};

/// So that a flood cannot hold the simulator's lock for good.
const MAX_QUERIES_PER_FRAME: usize = 256;
/// What a game that never asks for its outgoing packets may leave waiting.
const MAX_WAITING_PACKETS: usize = 4096;

#[derive(Default)]
pub struct Queries {
    /// `None` if the port is shared.
    socket: Option<UdpSocket>,
    outgoing: VecDeque<(SocketAddrV4, Vec<u8>)>,
    secret: u64,
    reply_count: u32,
}

impl Queries {
    pub fn open(port: Option<u16>, secret: u64) -> io::Result<Self> {
        let socket = port
            .map(|port| UdpSocket::bind((Ipv4Addr::LOCALHOST, port)))
            .transpose()?;
        if let Some(socket) = &socket {
            socket.set_nonblocking(true)?;
        }
        Ok(Self {
            socket,
            secret,
            ..Self::default()
        })
    }

    /// Each address has its own. It is never -1, with which a client asks for one.
    fn challenge_for(&self, from: SocketAddrV4) -> [u8; 4] {
        let mut hasher = DefaultHasher::new();
        (self.secret, from.ip()).hash(&mut hasher);
        (hasher.finish() as u32 >> 1).to_le_bytes()
    }
}

/// Queues the reply. Returns false for what is no query, and while the server is not advertised.
fn take_in(client: &mut Client, packet: &[u8], from: SocketAddrV4) -> bool {
    let current = &client.features.game_server.run;
    let Some((query, given)) = a2s::read_query(packet).filter(|_| current.is_advertised) else {
        return false;
    };
    let challenge = current.queries.challenge_for(from);
    let reply = match query {
        _ if given != challenge => a2s::challenge(challenge),
        a2s::Query::Info => a2s::info(&info::describe(client)),
        a2s::Query::Players => a2s::players(current.players.values(), client.now()),
        a2s::Query::Rules => a2s::rules(&current.rules),
    };
    let queries = &mut run(client).queries;
    queries.reply_count = queries.reply_count.wrapping_add(1);
    if queries.outgoing.len() < MAX_WAITING_PACKETS {
        let packets = a2s::split(reply, queries.reply_count);
        queries
            .outgoing
            .extend(packets.into_iter().map(|packet| (from, packet)));
    }
    true
}

pub fn serve(client: &mut Client) {
    let Some(socket) = run(client).queries.socket.take() else {
        return;
    };
    let mut buffer = [0; 1400];
    for _ in 0..MAX_QUERIES_PER_FRAME {
        match socket.recv_from(&mut buffer) {
            Ok((length, SocketAddr::V4(from))) => {
                take_in(client, &buffer[..length], from);
            }
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => break,
            // Windows reports an oversized packet, and an earlier reply that nobody took, as errors here.
            _ => {}
        }
        for (to, packet) in run(client).queries.outgoing.drain(..) {
            // It is UDP, so a packet that cannot be sent is lost.
            socket.send_to(&packet, to).ok();
        }
    }
    run(client).queries.socket = Some(socket);
}

impl GameServer {
    pub fn handle_incoming_packet(
        client: &mut Client,
        packet: &[u8],
        ip: u32,
        port: u16,
    ) -> Result<bool> {
        let is_shared = run(client).queries.socket.is_none();
        Ok(is_shared && take_in(client, packet, SocketAddrV4::new(ip.into(), port)))
    }

    pub fn get_next_outgoing_packet(
        client: &mut Client,
        out: &mut [u8],
        ip: &mut u32,
        port: &mut u16,
    ) -> Result<i32> {
        let Some((to, packet)) = run(client).queries.outgoing.pop_front() else {
            return Ok(0);
        };
        let length = packet.len().min(out.len());
        out[..length].copy_from_slice(&packet[..length]);
        (*ip, *port) = (to.ip().to_bits(), to.port());
        Ok(length as i32)
    }
}
