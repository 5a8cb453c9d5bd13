//! What the game can ask about a connection. Traffic rates are not measured, and read as 0.

use super::{identity, link::Link, session, wire::Message};
use crate::prelude::*;
use steam_abi::{ESteamNetworkingConfigValue as Setting, ESteamNetworkingConnectionState as State};

pub fn info(link: &Link) -> SteamNetConnectionInfo_t {
    let direct = k_nSteamNetworkConnectionInfoFlags_LoopbackBuffers
        | k_nSteamNetworkConnectionInfoFlags_Unencrypted;
    let mut info = SteamNetConnectionInfo_t {
        m_identityRemote: if link.peer == 0 {
            Default::default()
        } else {
            identity(link.peer)
        },
        m_nUserData: link.socket.user_data.unwrap_or(-1),
        m_hListenSocket: link.socket.listener,
        m_addrRemote: link.socket.address,
        m_eState: link.state,
        m_eEndReason: link.end.0,
        m_nFlags: if link.socket.is_direct { direct } else { 0 },
        ..Default::default()
    };
    fill_text(&mut info.m_szEndDebug, &link.end.1);
    fill_text(
        &mut info.m_szConnectionDescription,
        &format!("simulated steamid:{} '{}'", link.peer, link.socket.name),
    );
    info
}

fn pending_bytes(link: &Link, is_counted: impl Fn(&Message) -> bool) -> i32 {
    link.pending()
        .filter(|message| is_counted(message))
        .map(|message| message.data.len() as i32)
        .sum()
}

pub fn status(client: &Client, link: &Link) -> SteamNetConnectionRealTimeStatus_t {
    let state = &client.features.networking;
    let conditions = state.conditions.and(
        &state.session.config,
        Setting::FakePacketLag_Send,
        Setting::FakePacketLoss_Send,
    );
    let (is_connected, reliable) = (
        link.state == State::Connected,
        pending_bytes(link, |message| message.is_reliable),
    );
    SteamNetConnectionRealTimeStatus_t {
        m_eState: link.state,
        m_nPing: if is_connected {
            conditions.latency_ms.saturating_mul(2) as i32
        } else {
            -1
        },
        m_flConnectionQualityLocal: -1.0,
        m_flConnectionQualityRemote: if is_connected {
            1.0 - conditions.loss_percent as f32 / 100.0
        } else {
            -1.0
        },
        m_nSendRateBytesPerSecond: link.config.get(&state.session.config, Setting::SendRateMax)
            as i32,
        m_cbPendingUnreliable: pending_bytes(link, |message| !message.is_reliable),
        m_cbPendingReliable: reliable,
        m_cbSentUnackedReliable: link.unacknowledged as i32 - reliable,
        ..Default::default()
    }
}

impl NetworkingSockets {
    pub fn get_connection_info(
        client: &mut Client,
        id: u32,
        out: &mut SteamNetConnectionInfo_t,
    ) -> Result<bool> {
        Ok(session(client)
            .socket(id)
            .map(|link| *out = info(link))
            .is_some())
    }

    pub unsafe fn get_connection_real_time_status(
        client: &mut Client,
        id: u32,
        out: &mut SteamNetConnectionRealTimeStatus_t,
        count: i32,
        lanes: *mut SteamNetConnectionRealTimeLaneStatus_t,
    ) -> Result<EResult> {
        let Some(link) = client
            .features
            .networking
            .session
            .links
            .get(&id)
            .filter(|link| link.is_socket())
        else {
            return Ok(EResult::NoConnection);
        };
        if count > link.socket.extra_lanes + 1 {
            return Ok(EResult::InvalidParam);
        }
        *out = status(client, link);
        // SAFETY: the caller has room for `count` lanes.
        for (lane, index) in unsafe { marshal::slice_mut(lanes, count.into()) }
            .iter_mut()
            .zip(0..)
        {
            lane.m_cbPendingReliable = pending_bytes(link, |message| {
                message.channel == index && message.is_reliable
            });
            lane.m_cbPendingUnreliable = pending_bytes(link, |message| {
                message.channel == index && !message.is_reliable
            });
        }
        Ok(EResult::OK)
    }

    pub fn get_detailed_connection_status(
        client: &mut Client,
        id: u32,
        out: &mut [u8],
    ) -> Result<i32> {
        let Some(link) = session(client).socket(id) else {
            return Ok(-1);
        };
        let report = format!(
            "End-to-end connection: {}\nRemote: steamid:{}\nUnacknowledged: {} bytes\nUnread: {} messages\n",
            if link.state == State::Connected {
                "connected"
            } else {
                "none"
            },
            link.peer,
            link.unacknowledged,
            link.inbox.len()
        );
        fill_text(out, &report);
        Ok(if report.len() < out.len() {
            0
        } else {
            report.len() as i32 + 1
        })
    }

    pub fn set_connection_name(client: &mut Client, id: u32, name: &str) -> Result<()> {
        session(client)
            .socket(id)
            .into_iter()
            .for_each(|link| link.socket.name = name.to_owned());
        Ok(())
    }

    pub fn get_connection_name(client: &mut Client, id: u32, out: &mut [u8]) -> Result<bool> {
        Ok(session(client)
            .socket(id)
            .map(|link| fill_text(out, &link.socket.name))
            .is_some())
    }

    pub fn set_connection_user_data(client: &mut Client, id: u32, value: i64) -> Result<bool> {
        Ok(session(client)
            .socket(id)
            .map(|link| link.socket.user_data = Some(value))
            .is_some())
    }

    pub fn get_connection_user_data(client: &mut Client, id: u32) -> Result<i64> {
        Ok(session(client)
            .socket(id)
            .and_then(|link| link.socket.user_data)
            .unwrap_or(-1))
    }

    pub fn get_identity(client: &mut Client, out: &mut SteamNetworkingIdentity) -> Result<bool> {
        *out = identity(client.user);
        Ok(true)
    }
}
