//! The shared query port: the game's own UDP socket carries Steam's packets too.

use crate::runtime::*;
use std::net::{IpAddr, Ipv4Addr};
use steam_abi::EResult;

const QUERY_PREFIX: [u8; 4] = [0xFF; 4];
/// The size that Valve's own servers give Steam.
const MAX_PACKET_BYTES: usize = 16 << 10;
/// The rest waits for the pump's next turn.
const MAX_PACKETS_AT_ONCE: usize = 1024;

#[derive(Default)]
pub struct Sharing {
    pub is_shared: bool,
    buffer: Vec<u8>,
}

#[derive(ToJs)]
pub struct ServerPacket {
    data: Bytes,
    /// The IP address to send the packet to.
    ip: String,
    /// The port to send the packet to.
    port: u16,
}

/// Where a packet came from, as Node names it. Steam takes only IPv4, so IPv6 is `None`.
pub struct SenderIp(Option<Ipv4Addr>);

impl FromJs for SenderIp {
    const SHAPE: Shape = Shape::String;
    fn from_js(value: Value) -> Read<Self> {
        let text = <Text>::from_js(value)?;
        let without_zone = text.as_str().split('%').next().map(str::parse::<IpAddr>);
        match without_zone
            .and_then(|ip| ip.ok())
            .map(|ip| ip.to_canonical())
        {
            Some(IpAddr::V4(ip)) => Ok(Self(Some(ip))),
            Some(IpAddr::V6(_)) => Ok(Self(None)),
            None => Err(Mismatch::new("an IP address, such as '192.0.2.1'", value)),
        }
    }
}

/// Raised when Steam may have packets to send.
struct Due;

#[manager("")]
impl Queries {
    /// With `queryPort: 'shared'`, give this each UDP packet that comes to the game port. Returns true if it
    /// was a query for Steam, whose reply then comes as the `packet` event. Returns false if it is the game's
    /// own. Steam answers only IPv4.
    ///
    /// @throws `InvalidState` if the port is not shared.
    /// @example
    /// ```js
    /// const socket = (await import('node:dgram')).createSocket('udp4').bind(27015)
    /// socket.on('message', (data, from) => {
    ///   if (!server.handlePacket(data, from.address, from.port)) console.log('A packet of the game')
    /// })
    /// server.on('packet', ({ data, ip, port }) => socket.send(data, port, ip))
    /// ```
    pub fn handle_packet(
        steam: &Steam,
        data: Bytes,
        ip: SenderIp,
        port: Int<0, 65535>,
    ) -> Result<bool> {
        if !steam.state::<Sharing>().is_shared {
            let problem = "Steam has a query port of its own. Give initServer queryPort: 'shared'.";
            return Err(Error::like(EResult::InvalidState, problem));
        }
        if !data.0.starts_with(&QUERY_PREFIX) {
            return Ok(false);
        }
        // Anyone can send anything, so a query that Steam cannot read is no error. Nothing can be sent to port 0.
        if let (Some(ip), 1..) = (ip.0, port.0) {
            steam
                .game_server
                .handle_incoming_packet(&data.0, ip.to_bits(), port.0 as u16);
            // Not at the pump's next turn, which would add to the ping that players see.
            steam.raise(&Due);
        }
        Ok(true)
    }

    /// With `queryPort: 'shared'`, this is emitted for each UDP packet that the server must send for Steam,
    /// from its game port.
    #[event]
    fn packet(steam: &Steam, _: &Due) -> Vec<ServerPacket> {
        let mut packets = Vec::new();
        let mut sharing = steam.state::<Sharing>();
        if !sharing.is_shared || !steam.is_heard(".packet") {
            return packets;
        }
        let buffer = &mut sharing.buffer;
        buffer.resize(MAX_PACKET_BYTES, 0);
        while packets.len() < MAX_PACKETS_AT_ONCE {
            let (mut ip, mut port) = (0, 0);
            let length = steam
                .game_server
                .get_next_outgoing_packet(buffer, &mut ip, &mut port);
            let Some(data) = buffer
                .get(..length as usize)
                .filter(|data| !data.is_empty())
            else {
                break;
            };
            packets.push(ServerPacket {
                data: Bytes(data.to_vec()),
                ip: Ipv4Addr::from(ip).to_string(),
                port,
            });
        }
        packets
    }

    #[on]
    fn poll(steam: &Steam, _: &Frame) {
        steam.raise(&Due);
    }
}
