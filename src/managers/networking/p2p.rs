use super::{
    delivery::{Destination, note_sent},
    packets::*,
    peer::{SessionRequest, check_accepted},
};
use crate::managers::shared::ipv4_text;
use crate::runtime::*;
use steam_abi::*;

const MAX_UNRELIABLE_BYTES: usize = 1200;
const MAX_RELIABLE_BYTES: usize = 1 << 20;

/// How a packet is sent. `'reliableWithBuffering'` gathers small packets for up to 200 ms. An
/// `'unreliableNoDelay'` packet is dropped until the session is connected.
#[derive(Choice, Clone, Copy)]
#[js(steam = EP2PSend)]
pub enum P2pSendMode {
    Reliable,
    ReliableWithBuffering,
    Unreliable,
    UnreliableNoDelay,
}

#[derive(FromJs)]
pub struct P2pSendOptions {
    /// Default: `'reliable'`.
    #[js(default = P2pSendMode::Reliable)]
    mode: P2pSendMode,
    /// The channel: a number of your choice that the sender and the receiver agree on. Default: 0.
    #[js(default = Int(0))]
    channel: Channel,
}

#[derive(Choice, Clone, Copy)]
#[js(steam = EP2PSessionError)]
pub enum P2pError {
    NoRightsToApp,
    Timeout,
    Unknown,
}

#[derive(ToJs)]
pub struct P2pSession {
    connected: bool,
    connecting: bool,
    error: Option<P2pError>,
    /// True if the traffic goes through one of Valve's relay servers.
    relayed: bool,
    queued_bytes: i32,
    queued_packets: i32,
    /// The peer's IP address and port, or the relay's.
    address: Option<String>,
}

#[derive(ToJs)]
pub struct P2pSessionFailure {
    steam_id: Id,
    error: P2pError,
}

/// Held from asking for a packet's size to reading it: a short buffer would cut off another thread's packet.
#[derive(Default)]
struct ReadBuffer(Vec<u8>);

fn receive<S: Sink + Default>(steam: &Steam, channel: i32, receiver: &mut Receiver<S>) {
    let (buffer, mut size, mut sender) = (&mut steam.state::<ReadBuffer>().0, 0, CSteamID(0));
    while receiver.has_room() && steam.networking.is_p2p_packet_available(&mut size, channel) {
        buffer.resize(
            buffer
                .len()
                .max((size as usize).clamp(1, 2 * MAX_RELIABLE_BYTES)),
            0,
        );
        if !steam
            .networking
            .read_p2p_packet(buffer, &mut size, &mut sender, channel)
        {
            return;
        }
        receiver.add(
            Header {
                steam_id: Some(sender.into()),
                ..Header::default()
            },
            &buffer[..buffer.len().min(size as usize)],
        );
    }
}

/// Steam's older packet API. Valve has deprecated it; `messages` does the same job.
#[manager("networking.p2p")]
impl P2p {
    /// Sends a packet to a player, and accepts their packets from now on. A reliable packet has up to 1 MiB,
    /// and an unreliable one up to 1,200 bytes.
    ///
    /// @throws `Refused` if `steamId` is not a player's, or too much is queued.
    #[spreads]
    pub fn send(steam: &Steam, steam_id: Id, data: Bytes, options: P2pSendOptions) -> Result<()> {
        let is_reliable = matches!(
            options.mode,
            P2pSendMode::Reliable | P2pSendMode::ReliableWithBuffering
        );
        let (limit, kind) = if is_reliable {
            (MAX_RELIABLE_BYTES, "a reliable")
        } else {
            (MAX_UNRELIABLE_BYTES, "an unreliable")
        };
        if data.0.len() > limit {
            return Err(Error::invalid(format!(
                "data has {} bytes, and {kind} packet can have {limit}. Split it.",
                data.0.len()
            )));
        }
        let is_sent = steam.networking.send_p2p_packet(
            steam_id.0,
            &data.0,
            options.mode.into(),
            options.channel.0,
        );
        if is_sent && is_reliable {
            note_sent(steam, Destination::P2p(steam_id), data.0.len(), 0);
        }
        if is_sent {
            Ok(())
        } else {
            Err(Error::refused(
                "Steam took no packet. steamId is no player's, or too much is queued.",
            ))
        }
    }

    /// Returns the packets that are waiting on a channel, in order. Call it once a frame.
    pub fn receive(steam: &Steam, options: ChannelReceiveOptions) -> Packed<Vec<Packet>> {
        let mut receiver = Receiver::new(options.max);
        receive(steam, options.channel.0, &mut receiver);
        Packed::new(receiver.sink)
    }

    /// Sets the channels that the `message` event reports. By default, that is only channel 0.
    pub fn set_event_channels(steam: &Steam, channels: Vec<Channel>) {
        steam.state::<EventChannels<Self>>().0 = channels.iter().map(|channel| channel.0).collect();
    }

    /// Accepts messages from a player, after `sessionRequested` was emitted for them.
    ///
    /// @throws `NotFound` if that player is not asking for a session.
    pub fn accept(steam: &Steam, steam_id: Id) -> Result<()> {
        let accepted = steam.networking.accept_p2p_session_with_user(steam_id.0);
        check_accepted(accepted, steam_id)
    }

    /// Ends the session with a player, and drops their unread packets and our unsent ones. Returns false if
    /// there was no session.
    pub fn close(steam: &Steam, steam_id: Id, options: CloseSessionOptions) -> bool {
        match options.channel {
            Some(channel) => steam
                .networking
                .close_p2p_channel_with_user(steam_id.0, channel.0),
            None => steam.networking.close_p2p_session_with_user(steam_id.0),
        }
    }

    /// Returns the state of the session with a player, or `null` if there is none.
    pub fn get_session(steam: &Steam, steam_id: Id) -> Option<P2pSession> {
        let mut state = P2PSessionState_t::default();
        steam
            .networking
            .get_p2p_session_state(steam_id.0, &mut state)
            .then(|| P2pSession {
                connected: state.m_bConnectionActive != 0,
                connecting: state.m_bConnecting != 0,
                error: (state.m_eP2PSessionError != 0)
                    .then(|| EP2PSessionError(state.m_eP2PSessionError.into()).into()),
                relayed: state.m_bUsingRelay != 0,
                queued_bytes: state.m_nBytesQueuedForSend,
                queued_packets: state.m_nPacketsQueuedForSend,
                address: ipv4_text(state.m_nRemoteIP, state.m_nRemotePort),
            })
    }

    /// Sets whether new sessions may go through Steam's relay servers. By default they may. Steam can use a
    /// relay even if this is off.
    ///
    /// @throws `Refused` if Steam does not accept the change.
    pub fn set_relay_allowed(steam: &Steam, allowed: bool) -> Result<()> {
        if steam.networking.allow_p2p_packet_relay(allowed) {
            Ok(())
        } else {
            Err(Error::refused("Steam did not change the switch."))
        }
    }

    /// Emitted for each message, as an alternative to polling. While it has a listener, `receive` does not
    /// get these messages.
    #[event]
    fn message(steam: &Steam, _: &Frame) -> Vec<ChannelPacket> {
        channel_events::<Self>(steam, "networking.p2p.message", receive)
    }

    /// Emitted when a player without a session sends a packet, and again while they wait. Their packets
    /// arrive only after you call `accept`, or `send` to them.
    #[event]
    fn session_requested(_: &Steam, request: &P2PSessionRequest_t) -> Option<SessionRequest> {
        Some(SessionRequest {
            steam_id: request.m_steamIDRemote.into(),
        })
    }

    /// Emitted when a player cannot be reached in about 20 seconds. The packets that were queued for them are
    /// dropped.
    #[event]
    fn session_failed(_: &Steam, failure: &P2PSessionConnectFail_t) -> Option<P2pSessionFailure> {
        let error = EP2PSessionError(failure.m_eP2PSessionError.into()).into();
        Some(P2pSessionFailure {
            steam_id: failure.m_steamIDRemote.into(),
            error,
        })
    }
}
