//! What is known about a connection, and about ourselves.

use super::{closed, handle, has_ended, info};
use crate::managers::networking::{peer, peer::*};
use crate::runtime::*;
use std::time::Duration;
use steam_abi::*;

const MAX_REPORT_BYTES: i32 = 1 << 20;

#[derive(ToJs)]
pub struct ConnectionInfo {
    state: ConnectionState,
    steam_id: Option<Id>,
    /// The IP address and port, or `null` if there is none.
    address: Option<String>,
    /// The listener that accepted the connection, or `null` if this side made it.
    listener_id: Option<u32>,
    /// The name that was given to `setName`.
    name: String,
    /// The number that was given to `setUserData`, or -1.
    user_data: i64,
    /// Steam's description of the connection, for a log.
    description: String,
    /// True if Steam has confirmed that the peer is `steamId`.
    authenticated: bool,
    encrypted: bool,
    /// True if the traffic goes through one of Valve's relay servers.
    relayed: bool,
    /// The data centre of the relay in use.
    relay: Option<String>,
    /// Why the connection ended, or `null` if it has not.
    end: Option<ConnectionEnd>,
}

#[derive(FromJs)]
pub struct ConnectionStatusOptions {
    /// How many lanes to report on. Default: 0.
    #[js(default = Int(0))]
    lanes: Int<0, 255>,
}

#[derive(ToJs)]
pub struct LaneStatus {
    /// The unreliable bytes that are waiting to be sent.
    pending_unreliable_bytes: i32,
    /// The reliable bytes that are waiting to be sent.
    pending_reliable_bytes: i32,
    /// The reliable bytes that were sent, and that the peer has not confirmed yet.
    unacknowledged_bytes: i32,
    /// How long a message that is sent on this lane now would wait to leave.
    queue_time_ms: f64,
}

#[derive(ToJs)]
pub struct ConnectionStatus {
    state: ConnectionState,
    /// The ping, quality, rates and queues of the connection.
    link: LinkStatus,
    /// The queues of each lane, for as many lanes as `options.lanes` asked for.
    lanes: Vec<LaneStatus>,
}

#[derive(ToJs)]
pub struct NetworkIdentity {
    steam_id: Option<Id>,
}

#[derive(ToJs)]
pub struct AuthenticationStatus {
    availability: NetworkAvailability,
    /// A description of the status in English, for a log.
    message: String,
}

impl From<SteamNetAuthenticationStatus_t> for AuthenticationStatus {
    fn from(status: SteamNetAuthenticationStatus_t) -> Self {
        Self {
            availability: status.m_eAvail.into(),
            message: text_in(&status.m_debugMsg),
        }
    }
}

#[manager("networking.sockets")]
impl Status {
    /// Returns a connection's peer and state.
    ///
    /// @throws `NoConnection` if the connection is closed.
    pub fn get_info(steam: &Steam, connection_id: u32) -> Result<ConnectionInfo> {
        let (info, mut name) = (info(steam, connection_id)?, [0; 128]);
        steam
            .networking_sockets
            .get_connection_name(connection_id, &mut name);
        Ok(ConnectionInfo {
            state: info.m_eState.into(),
            steam_id: peer::steam_id(&info.m_identityRemote),
            address: address_text(info.m_addrRemote),
            listener_id: Some(info.m_hListenSocket).filter(|&listener| listener != 0),
            name: text_in(&name),
            user_data: info.m_nUserData,
            description: text_in(&info.m_szConnectionDescription),
            authenticated: info.m_nFlags & k_nSteamNetworkConnectionInfoFlags_Unauthenticated == 0,
            encrypted: info.m_nFlags & k_nSteamNetworkConnectionInfoFlags_Unencrypted == 0,
            relayed: info.m_nFlags & k_nSteamNetworkConnectionInfoFlags_Relayed != 0,
            relay: data_center(info.m_idPOPRelay),
            end: has_ended(&info).then(|| ConnectionEnd::of(&info)),
        })
    }

    /// Returns a connection's current ping, quality, rates and queues.
    ///
    /// @throws `NoConnection` if the connection is closed.
    pub fn get_status(
        steam: &Steam,
        connection_id: u32,
        options: ConnectionStatusOptions,
    ) -> Result<ConnectionStatus> {
        let mut status = SteamNetConnectionRealTimeStatus_t::default();
        let mut lanes =
            vec![SteamNetConnectionRealTimeLaneStatus_t::default(); options.lanes.0 as usize];
        let (api, out) = (steam.networking_sockets, lanes.as_mut_ptr());
        // SAFETY: `out` has room for that many lanes.
        match unsafe {
            api.get_connection_real_time_status(
                handle(steam, connection_id),
                &mut status,
                options.lanes.0,
                out,
            )
        } {
            EResult::NoConnection => return Err(closed(connection_id)),
            EResult::InvalidParam => {
                return Err(Error::invalid(
                    "options.lanes is more than the connection has.",
                ));
            }
            result => check(result, "the status was not read")?,
        }
        let describe = |lane: SteamNetConnectionRealTimeLaneStatus_t| LaneStatus {
            pending_unreliable_bytes: lane.m_cbPendingUnreliable,
            pending_reliable_bytes: lane.m_cbPendingReliable,
            unacknowledged_bytes: lane.m_cbSentUnackedReliable,
            queue_time_ms: lane.m_usecQueueTime as f64 / 1000.0,
        };
        Ok(ConnectionStatus {
            state: status.m_eState.into(),
            link: status.into(),
            lanes: lanes.into_iter().map(describe).collect(),
        })
    }

    /// Returns Steam's full report on a connection, as text for a log.
    ///
    /// @throws `NoConnection` if the connection is closed.
    pub fn get_detailed_status(steam: &Steam, connection_id: u32) -> Result<String> {
        let mut size = 4096;
        loop {
            let mut text = vec![0; size as usize];
            match steam
                .networking_sockets
                .get_detailed_connection_status(handle(steam, connection_id), &mut text)
            {
                ..0 => return Err(closed(connection_id)),
                needed if needed > size && size < MAX_REPORT_BYTES => {
                    size = needed.saturating_mul(2).min(MAX_REPORT_BYTES)
                }
                _ => return Ok(text_in(&text)),
            }
        }
    }

    /// Names a connection in Steam's log and reports, in up to 31 bytes.
    ///
    /// @throws `NoConnection` if the connection is closed.
    pub fn set_name(steam: &Steam, connection_id: u32, name: Text<0, 31>) -> Result<()> {
        info(steam, connection_id).map(|_| {
            steam
                .networking_sockets
                .set_connection_name(connection_id, &name)
        })
    }

    /// Stores a 32-bit integer of your own with a connection, such as a player's slot.
    ///
    /// @throws `NoConnection` if the connection is closed.
    pub fn set_user_data(steam: &Steam, connection_id: u32, value: i32) -> Result<()> {
        if steam
            .networking_sockets
            .set_connection_user_data(handle(steam, connection_id), value.into())
        {
            Ok(())
        } else {
            Err(closed(connection_id))
        }
    }

    /// Returns the number that `setUserData` stored with a connection, or -1.
    ///
    /// @throws `NoConnection` if the connection is closed.
    pub fn get_user_data(steam: &Steam, connection_id: u32) -> Result<i64> {
        match steam
            .networking_sockets
            .get_connection_user_data(handle(steam, connection_id))
        {
            -1 => info(steam, connection_id).map(|_| -1),
            value => Ok(value),
        }
    }

    /// Returns the identity that peers see for this side.
    pub fn get_identity(steam: &Steam) -> NetworkIdentity {
        let mut identity = SteamNetworkingIdentity::default();
        steam.networking_sockets.get_identity(&mut identity);
        NetworkIdentity {
            steam_id: peer::steam_id(&identity),
        }
    }

    /// Fetches the certificate that proves this side's identity ahead of time, so that the first connection
    /// is quick.
    ///
    /// @throws `NoConnection` if Steam issues no certificate.
    pub async fn init_authentication(steam: &Steam) -> Result<()> {
        steam.networking_sockets.init_authentication();
        loop {
            let status = Self::get_authentication_status(steam);
            match status
                .availability
                .outcome("Steam gave no certificate", &status.message)
            {
                Some(outcome) => return outcome,
                None => steam.sleep(Duration::from_millis(20)).await,
            }
        }
    }

    /// Returns whether this side has a certificate that proves its identity.
    pub fn get_authentication_status(steam: &Steam) -> AuthenticationStatus {
        let mut status = SteamNetAuthenticationStatus_t::default();
        status.m_eAvail = steam
            .networking_sockets
            .get_authentication_status(&mut status);
        status.into()
    }

    /// Emitted when this side becomes able or unable to prove its identity.
    #[event]
    fn authentication_changed(
        _: &Steam,
        status: &SteamNetAuthenticationStatus_t,
    ) -> Option<AuthenticationStatus> {
        Some((*status).into())
    }
}
