use super::{
    delivery::{Destination, note_sent},
    packets::*,
    peer,
    peer::*,
};
use crate::managers::shared::identity;
use crate::runtime::*;
use steam_abi::*;

#[derive(FromJs)]
pub struct MessageSendOptions {
    /// Default: `'reliable'`.
    #[js(default)]
    mode: SendMode,
    /// The channel: a number of your choice that the receiver reads from. Reliable messages keep their order
    /// within a channel. Default: 0.
    #[js(default = Int(0))]
    channel: Channel,
    /// Starts a new session if the last one broke or the peer closed it. Earlier messages may have been lost.
    /// Default: false, so that sending fails with `NoConnection` until `close`.
    #[js(default)]
    restart: bool,
}

#[derive(ToJs)]
pub struct MessageSession {
    state: ConnectionState,
    /// Why the connection ended, or `null` if it has not.
    end: Option<ConnectionEnd>,
    /// The ping, quality, rates and queues of the connection.
    link: LinkStatus,
}

#[derive(ToJs)]
pub struct MessageSessionFailure {
    steam_id: Id,
    end: ConnectionEnd,
}

fn receive<S: Sink + Default>(steam: &Steam, channel: i32, receiver: &mut Receiver<S>) {
    receiver.drain(steam, Source::Channel(channel));
}

/// Messages to players by Steam id, with no connection to manage.
#[manager("networking.messages")]
impl Messages {
    /// Sends a message of up to 512 KiB to a player, and accepts their messages from now on. Returns false if
    /// a message with the mode `'unreliableNoDelay'` was dropped.
    ///
    /// @throws `LimitExceeded` if the send buffer is full.
    /// @throws `NoConnection` if the session has ended. Call `close`, or send with `restart: true`.
    /// @example
    /// ```js
    /// steam.networking.messages.send(friendId, bytes, { mode: 'unreliable' })
    /// ```
    #[spreads]
    pub fn send(
        steam: &Steam,
        steam_id: Id,
        data: Bytes,
        options: MessageSendOptions,
    ) -> Result<bool> {
        check_size("data", &data)?;
        let flags = options.mode.flags()
            | if options.restart {
                k_nSteamNetworkingSend_AutoRestartBrokenSession
            } else {
                0
            };
        // SAFETY: `identity` makes a valid identity.
        let result = unsafe {
            steam.networking_messages.send_message_to_user(
                &identity(steam_id),
                &data.0,
                flags,
                options.channel.0,
            )
        };
        if result == EResult::OK && options.mode.is_reliable() {
            note_sent(steam, Destination::Messages(steam_id), data.0.len(), 0);
        }
        check_sent(result, "Close the session, or send with restart: true.")
    }

    /// Returns the messages that are waiting on a channel, in order. Call it once a frame.
    ///
    /// @example
    /// ```js
    /// for (const { steamId, data } of steam.networking.messages.receive()) handle(steamId, data)
    /// ```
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
        // SAFETY: `identity` makes a valid identity.
        let accepted = unsafe {
            steam
                .networking_messages
                .accept_session_with_user(&identity(steam_id))
        };
        check_accepted(accepted, steam_id)
    }

    /// Ends the session with a player, and drops their unread messages and our unsent ones. Returns false if
    /// there was no session.
    pub fn close(steam: &Steam, steam_id: Id, options: CloseSessionOptions) -> bool {
        let (messages, peer) = (steam.networking_messages, identity(steam_id));
        // SAFETY: `identity` makes a valid identity.
        unsafe {
            match options.channel {
                Some(channel) => messages.close_channel_with_user(&peer, channel.0),
                None => messages.close_session_with_user(&peer),
            }
        }
    }

    /// Returns the state of the session with a player, or `null` if there is none.
    pub fn get_session(steam: &Steam, steam_id: Id) -> Option<MessageSession> {
        let (mut info, mut status) = Default::default();
        // SAFETY: `identity` makes a valid identity.
        let state = unsafe {
            steam.networking_messages.get_session_connection_info(
                &identity(steam_id),
                &mut info,
                &mut status,
            )
        };
        let state = ConnectionState::from(state);
        let end = (info.m_eEndReason != 0).then(|| ConnectionEnd::of(&info));
        (state != ConnectionState::Closed).then(|| MessageSession {
            state,
            end,
            link: status.into(),
        })
    }

    /// Emitted for each message, as an alternative to polling. While it has a listener, `receive` does not
    /// get these messages.
    #[event]
    fn message(steam: &Steam, _: &Frame) -> Vec<ChannelPacket> {
        channel_events::<Self>(steam, "networking.messages.message", receive)
    }

    /// Emitted when a player without a session sends a message. Their messages arrive only after you call
    /// `accept`, or `send` to them.
    #[event]
    fn session_requested(
        _: &Steam,
        request: &SteamNetworkingMessagesSessionRequest_t,
    ) -> Option<SessionRequest> {
        Some(SessionRequest {
            steam_id: peer::steam_id(&request.m_identityRemote)?,
        })
    }

    /// Emitted when a player cannot be reached, or the connection breaks. Steam does not report success, or
    /// that the peer has closed the session.
    #[event]
    fn session_failed(
        _: &Steam,
        failure: &SteamNetworkingMessagesSessionFailed_t,
    ) -> Option<MessageSessionFailure> {
        let info = failure.m_info;
        Some(MessageSessionFailure {
            steam_id: peer::steam_id(&info.m_identityRemote)?,
            end: ConnectionEnd::of(&info),
        })
    }
}
