use super::{player, sessions, socket_status, socket_traffic, wire::Api::Messages};
use crate::prelude::*;

type Peer = SteamNetworkingIdentity;

impl NetworkingMessages {
    pub fn send_message_to_user(
        client: &mut Client,
        peer: &Peer,
        data: &[u8],
        flags: i32,
        channel: i32,
    ) -> Result<EResult> {
        let peer = player(peer).filter(|_| {
            channel >= 0 && data.len() <= k_cbMaxSteamNetworkingSocketsMessageSizeSend as usize
        });
        Ok(peer.map_or(EResult::InvalidParam, |user| {
            sessions::send(client, Messages, user, data, channel, flags)
        }))
    }

    pub unsafe fn receive_messages_on_channel(
        client: &mut Client,
        channel: i32,
        out: socket_traffic::Out,
        max: i32,
    ) -> Result<i32> {
        let ids = sessions::refresh(client, Messages);
        // SAFETY: the caller has room for `max` pointers.
        Ok(unsafe { socket_traffic::hand_over(client, &ids, Some(channel), out, max) })
    }

    pub fn accept_session_with_user(client: &mut Client, peer: &Peer) -> Result<bool> {
        Ok(player(peer).is_some_and(|user| sessions::accept(client, Messages, user)))
    }

    pub fn close_session_with_user(client: &mut Client, peer: &Peer) -> Result<bool> {
        Ok(player(peer).is_some_and(|user| sessions::close(client, Messages, user)))
    }

    pub fn close_channel_with_user(client: &mut Client, peer: &Peer, channel: i32) -> Result<bool> {
        Ok(player(peer)
            .is_some_and(|user| sessions::close_channel(client, Messages, user, channel)))
    }

    pub fn get_session_connection_info(
        client: &mut Client,
        peer: &Peer,
        info: &mut SteamNetConnectionInfo_t,
        status: &mut SteamNetConnectionRealTimeStatus_t,
    ) -> Result<ESteamNetworkingConnectionState> {
        let link = player(peer).and_then(|user| sessions::link_with(client, Messages, user));
        (*info, *status) = link
            .map(|link| {
                (
                    socket_status::info(link),
                    socket_status::status(client, link),
                )
            })
            .unwrap_or_default();
        Ok(info.m_eState)
    }
}
