use super::{session, sessions, socket_traffic::oldest, wire::Api::P2p};
use crate::{features::users::is_player_id, prelude::*};
use steam_abi::ESteamNetworkingConnectionState as State;

impl Networking {
    pub fn send_p2p_packet(
        client: &mut Client,
        user: u64,
        data: &[u8],
        mode: EP2PSend,
        channel: i32,
    ) -> Result<bool> {
        let (flags, limit) = match mode {
            EP2PSend::Unreliable => (k_nSteamNetworkingSend_UnreliableNoNagle, 1200),
            EP2PSend::UnreliableNoDelay => (k_nSteamNetworkingSend_UnreliableNoDelay, 1200),
            EP2PSend::Reliable => (k_nSteamNetworkingSend_ReliableNoNagle, 1 << 20),
            _ => (k_nSteamNetworkingSend_Reliable, 1 << 20),
        };
        let flags = flags | k_nSteamNetworkingSend_AutoRestartBrokenSession;
        Ok(is_player_id(user)
            && data.len() <= limit
            && [EResult::OK, EResult::Ignored]
                .contains(&sessions::send(client, P2p, user, data, channel, flags)))
    }

    pub fn is_p2p_packet_available(
        client: &mut Client,
        size: &mut u32,
        channel: i32,
    ) -> Result<bool> {
        let first = first_packet(client, channel)
            .and_then(|(id, index)| session(client).links.get(&id)?.inbox.get(index));
        Ok(first
            .map(|(_, message)| *size = message.data.len() as u32)
            .is_some())
    }

    /// A short buffer cuts the packet off.
    pub fn read_p2p_packet(
        client: &mut Client,
        out: &mut [u8],
        size: &mut u32,
        sender: &mut CSteamID,
        channel: i32,
    ) -> Result<bool> {
        let Some((id, index)) = first_packet(client, channel) else {
            return Ok(false);
        };
        let Some((user, message)) = session(client)
            .links
            .get_mut(&id)
            .and_then(|link| Some((link.peer, link.take(index)?)))
        else {
            return Ok(false);
        };
        let length = message.data.len().min(out.len());
        out[..length].copy_from_slice(&message.data[..length]);
        (*size, *sender) = (length as u32, CSteamID(user));
        Ok(true)
    }

    pub fn accept_p2p_session_with_user(client: &mut Client, user: u64) -> Result<bool> {
        Ok(sessions::accept(client, P2p, user))
    }

    pub fn close_p2p_session_with_user(client: &mut Client, user: u64) -> Result<bool> {
        Ok(sessions::close(client, P2p, user))
    }

    pub fn close_p2p_channel_with_user(
        client: &mut Client,
        user: u64,
        channel: i32,
    ) -> Result<bool> {
        Ok(sessions::close_channel(client, P2p, user, channel))
    }

    pub fn get_p2p_session_state(
        client: &mut Client,
        user: u64,
        out: &mut P2PSessionState_t,
    ) -> Result<bool> {
        let Some(link) = sessions::link_with(client, P2p, user) else {
            return Ok(false);
        };
        let queued = || link.pending().filter(|_| !link.has_ended());
        *out = P2PSessionState_t {
            m_bConnectionActive: (link.state == State::Connected).into(),
            m_bConnecting: (link.state == State::Connecting).into(),
            m_eP2PSessionError: if link.state == State::ProblemDetectedLocally {
                EP2PSessionError::Timeout.0 as u8
            } else {
                0
            },
            m_bUsingRelay: (!client.features.networking.session.relay.is_forbidden).into(),
            m_nBytesQueuedForSend: queued().map(|message| message.data.len() as i32).sum(),
            m_nPacketsQueuedForSend: queued().count() as i32,
            ..Default::default()
        };
        Ok(true)
    }

    pub fn allow_p2p_packet_relay(client: &mut Client, allowed: bool) -> Result<bool> {
        session(client).relay.is_forbidden = !allowed;
        Ok(true)
    }
}

/// The network is asked only when nothing is waiting, since a game reads packets one by one.
fn first_packet(client: &mut Client, channel: i32) -> Option<(u32, usize)> {
    let links = session(client)
        .links
        .iter()
        .filter(|(_, link)| sessions::is_incoming(link, P2p));
    let ids: Vec<_> = links.map(|(&id, _)| id).collect();
    oldest(client, &ids, Some(channel)).or_else(|| {
        let ids = sessions::refresh(client, P2p);
        oldest(client, &ids, Some(channel))
    })
}
