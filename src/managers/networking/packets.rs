//! Sending and receiving, as far as the three APIs share them.

use super::peer;
use crate::runtime::*;
use std::{collections::BTreeSet, marker::PhantomData, ptr};
use steam_abi::{
    interfaces::{Api, NetworkingFakeUDPPort},
    *,
};

/// One call takes no more than this, so that a flood cannot hold up a frame for good. The rest stays with Steam.
const MAX_BATCH_BYTES: usize = 32 << 20;
const MAX_MESSAGE_BYTES: usize = k_cbMaxSteamNetworkingSocketsMessageSizeSend as usize;

pub type Channel = Int<0>;

/// How a message is sent. A reliable one arrives in order, and an unreliable one may be lost. Steam gathers
/// small messages for 5 ms, unless the mode ends in `NoNagle`. An `'unreliableNoDelay'` message is dropped if
/// it cannot leave at once.
#[derive(Choice, Clone, Copy, Default)]
pub enum SendMode {
    #[default]
    Reliable,
    ReliableNoNagle,
    Unreliable,
    UnreliableNoNagle,
    UnreliableNoDelay,
}

impl SendMode {
    pub fn is_reliable(self) -> bool {
        matches!(self, Self::Reliable | Self::ReliableNoNagle)
    }

    pub fn flags(self) -> i32 {
        match self {
            Self::Reliable => k_nSteamNetworkingSend_Reliable,
            Self::ReliableNoNagle => k_nSteamNetworkingSend_ReliableNoNagle,
            Self::Unreliable => k_nSteamNetworkingSend_Unreliable,
            Self::UnreliableNoNagle => k_nSteamNetworkingSend_UnreliableNoNagle,
            Self::UnreliableNoDelay => k_nSteamNetworkingSend_UnreliableNoDelay,
        }
    }
}

pub fn check_size(name: &str, data: &Bytes) -> Result<()> {
    match data.0.len() {
        ..=MAX_MESSAGE_BYTES => Ok(()),
        size => Err(Error::invalid(format!(
            "{name} has {size} bytes, and a message can have {MAX_MESSAGE_BYTES}. Split it."
        ))),
    }
}

/// False for a no-delay message that Steam dropped, as it was asked to.
pub fn check_sent(result: EResult, hint_if_closed: &str) -> Result<bool> {
    let error = |message: &str| {
        Err(Error {
            eresult: Some(result),
            ..Error::like(result, message)
        })
    };
    match result {
        EResult::OK => Ok(true),
        EResult::Ignored => Ok(false),
        EResult::LimitExceeded => {
            error("the send buffer is full. Send less, try again later, or raise sendBufferBytes.")
        }
        EResult::NoConnection | EResult::ConnectFailed => {
            error(&format!("the connection has ended. {hint_if_closed}"))
        }
        EResult::InvalidState => error("the connection cannot send yet. Accept it first."),
        _ => Err(Error::from_steam(result, "the message was not sent")),
    }
}

#[derive(Clone, Copy, Default)]
pub struct Header {
    pub steam_id: Option<Id>,
    /// Of a sender who is known by an address.
    pub address: Option<SteamNetworkingIPAddr>,
    pub connection: HSteamNetConnection,
    pub number: i64,
    pub lane: u16,
    pub is_reliable: bool,
}

/// Where received messages go: into one buffer for `receive`, or into a list for events.
pub trait Sink {
    fn add(&mut self, header: Header, data: &[u8]);
}

/// Each message is a header of 27 bytes and its data. `lib/managers/networking/packets.ts` reads this.
impl Sink for Vec<u8> {
    fn add(&mut self, header: Header, data: &[u8]) {
        self.extend((data.len() as u32).to_le_bytes());
        self.extend(header.steam_id.map_or(0, |id| id.0).to_le_bytes());
        self.extend(header.connection.to_le_bytes());
        self.extend((header.number as f64).to_le_bytes());
        self.extend(header.lane.to_le_bytes());
        self.push(header.is_reliable.into());
        self.extend_from_slice(data);
    }
}

impl Sink for Vec<(Header, Bytes)> {
    fn add(&mut self, header: Header, data: &[u8]) {
        self.push((header, Bytes(data.to_vec())));
    }
}

/// Takes messages until Steam has no more, or there are enough.
pub struct Receiver<S> {
    pub sink: S,
    room: usize,
    bytes: usize,
}

impl<S: Sink + Default> Receiver<S> {
    pub fn new(max: Option<Int<0>>) -> Self {
        Self {
            sink: S::default(),
            room: max.map_or(1 << 20, |max| max.0 as usize),
            bytes: 0,
        }
    }

    pub fn has_room(&self) -> bool {
        self.room > 0 && self.bytes < MAX_BATCH_BYTES
    }

    pub fn add(&mut self, header: Header, data: &[u8]) {
        (self.room, self.bytes) = (self.room.saturating_sub(1), self.bytes + data.len());
        self.sink.add(header, data);
    }

    /// Takes messages while there is room. Returns whether the source ran dry, or `None` if Steam refused.
    pub fn drain(&mut self, steam: &Steam, source: Source) -> Option<bool> {
        while self.has_room() {
            let mut messages = [ptr::null_mut(); 64];
            let wanted = self.room.min(messages.len());
            let count = source.fetch(steam, &mut messages[..wanted])?;
            for &pointer in messages
                .iter()
                .take(count)
                .filter(|pointer| !pointer.is_null())
            {
                // SAFETY: Steam lent this message, which with its data is ours until it is released, once.
                unsafe {
                    let message = pointer.read_unaligned();
                    self.add(
                        header(&message),
                        marshal::slice(message.m_pData.cast(), message.m_cbSize.into()),
                    );
                    Api::networking_message_t_release(pointer);
                }
            }
            if count < wanted {
                return Some(true);
            }
        }
        Some(false)
    }
}

/// Where Steam keeps messages until they are received.
#[derive(Clone, Copy)]
pub enum Source {
    Channel(i32),
    Connection(HSteamNetConnection),
    PollGroup(HSteamNetPollGroup),
    FakeUdpPort(NetworkingFakeUDPPort),
}

impl Source {
    /// Returns how many messages Steam has put in `room`, or `None` if it refused.
    fn fetch(self, steam: &Steam, room: &mut [*mut SteamNetworkingMessage_t]) -> Option<usize> {
        let (out, max) = (room.as_mut_ptr(), room.len() as i32);
        let (messages, sockets) = (steam.networking_messages, steam.networking_sockets);
        // SAFETY: `out` has room for `max` pointers.
        let count = unsafe {
            match self {
                Self::Channel(channel) => messages.receive_messages_on_channel(channel, out, max),
                Self::Connection(id) => sockets.receive_messages_on_connection(id, out, max),
                Self::PollGroup(id) => sockets.receive_messages_on_poll_group(id, out, max),
                Self::FakeUdpPort(port) => port.receive_messages(out, max),
            }
        };
        usize::try_from(count).ok()
    }
}

fn header(message: &SteamNetworkingMessage_t) -> Header {
    Header {
        steam_id: peer::steam_id(&message.m_identityPeer),
        address: peer::address(&message.m_identityPeer),
        connection: message.m_conn,
        number: message.m_nMessageNumber,
        lane: message.m_idxLane,
        is_reliable: message.m_nFlags & k_nSteamNetworkingSend_Reliable != 0,
    }
}

#[derive(FromJs)]
pub struct ChannelReceiveOptions {
    /// The channel: a number of your choice that the sender and the receiver agree on. Default: 0.
    #[js(default = Int(0))]
    pub channel: Channel,
    /// The most messages to return. Default: all that are waiting.
    pub max: Option<Int<0>>,
}

#[derive(FromJs)]
pub struct CloseSessionOptions {
    /// Closes only this channel. The session ends with its last one.
    pub channel: Option<Channel>,
}

#[derive(ToJs)]
pub struct Packet {
    /// The sender's Steam id.
    steam_id: Id,
    data: Bytes,
}

#[derive(ToJs)]
pub struct ChannelPacket {
    /// The sender's Steam id.
    steam_id: Id,
    channel: i32,
    data: Bytes,
}

/// The channels that the `message` event of the manager `M` covers. Steam is asked one channel at a time.
pub struct EventChannels<M>(pub BTreeSet<i32>, PhantomData<M>);

impl<M> Default for EventChannels<M> {
    fn default() -> Self {
        Self([0].into(), PhantomData)
    }
}

/// Messages stay with Steam, which bounds them, until there is a listener that has taken the last ones.
pub fn is_wanted(steam: &Steam, event: &str) -> bool {
    steam.is_heard(event) && {
        steam.keep_polling();
        steam.is_ready_for(event)
    }
}

pub fn channel_events<M: Send + 'static>(
    steam: &Steam,
    event: &str,
    receive: impl Fn(&Steam, i32, &mut Receiver<Vec<(Header, Bytes)>>),
) -> Vec<ChannelPacket> {
    if !is_wanted(steam, event) {
        return Vec::new();
    }
    let channels = steam.state::<EventChannels<M>>().0.clone();
    let of_channel = |channel| {
        let mut receiver = Receiver::new(None);
        receive(steam, channel, &mut receiver);
        receiver
            .sink
            .into_iter()
            .map(move |(header, data)| ChannelPacket {
                steam_id: header.steam_id.unwrap_or(Id(0)),
                channel,
                data,
            })
    };
    channels
        .into_iter()
        .flat_map(of_channel)
        .inspect(|_| steam.expect_more())
        .collect()
}
