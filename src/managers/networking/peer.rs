//! Who is at the other end, and how the link to them is doing.

use crate::{managers::shared::steam_address, runtime::*};
use std::net::{Ipv6Addr, SocketAddr};
use steam_abi::*;

pub fn steam_id(identity: &SteamNetworkingIdentity) -> Option<Id> {
    // SAFETY: any eight bytes are a `u64`.
    let id = unsafe { identity.__bindgen_anon_1.m_steamID64 };
    ({ identity.m_eType } == ESteamNetworkingIdentityType::SteamID).then_some(Id(id))
}

pub fn address(identity: &SteamNetworkingIdentity) -> Option<SteamNetworkingIPAddr> {
    // SAFETY: any bytes are an address.
    let address = unsafe { identity.__bindgen_anon_1.m_ip };
    ({ identity.m_eType } == ESteamNetworkingIdentityType::IPAddress).then_some(address)
}

/// An IP address with its port.
#[derive(Clone, Copy)]
pub struct Address(pub SocketAddr);

impl FromJs for Address {
    const SHAPE: Shape = Shape::String;
    fn from_js(value: Value) -> Read<Self> {
        let address = <Text>::from_js(value)?
            .as_str()
            .parse()
            .ok()
            .filter(|address: &SocketAddr| address.port() != 0);
        address.map(Self).ok_or_else(|| {
            Mismatch::new(
                "an IP address and a port, such as '0.0.0.0:27015' or '[::1]:27015'",
                value,
            )
        })
    }
}

impl From<Address> for SteamNetworkingIPAddr {
    fn from(Address(address): Address) -> Self {
        steam_address(address)
    }
}

pub fn address_text(address: SteamNetworkingIPAddr) -> Option<String> {
    // SAFETY: both members of the union are plain bytes.
    let ip = Ipv6Addr::from(unsafe { address.__bindgen_anon_1.m_ipv6 }).to_canonical();
    (address.m_port != 0).then(|| SocketAddr::new(ip, address.m_port).to_string())
}

/// A data centre's code, such as `fra`. Steam keeps a fourth letter in the top byte.
pub fn data_center(id: SteamNetworkingPOPID) -> Option<String> {
    let [fourth, first, second, third] = id.to_be_bytes();
    (id != 0).then(|| text_in(&[first, second, third, fourth]))
}

/// The state of a connection. One that this side did not close ends as `'closedByPeer'` or `'failed'`.
#[derive(Choice, Clone, Copy, PartialEq)]
#[js(steam = ESteamNetworkingConnectionState)]
pub enum ConnectionState {
    #[js(steam = None)]
    Closed,
    Connecting,
    FindingRoute,
    Connected,
    ClosedByPeer,
    #[js(steam = ProblemDetectedLocally)]
    Failed,
    Unknown,
}

#[derive(ToJs, Clone)]
pub struct ConnectionEnd {
    /// The code for why the connection ended. 1000 to 2999 is what the peer passed to `close`. Higher codes
    /// are Steam's: 4001 and 5003 are timeouts.
    pub reason: i32,
    /// The reason in words. It can come from the peer, so treat it like any player's text.
    pub message: String,
}

impl ConnectionEnd {
    pub fn of(info: &SteamNetConnectionInfo_t) -> Self {
        Self {
            reason: info.m_eEndReason,
            message: text_in(&info.m_szEndDebug),
        }
    }

    pub fn into_error(self, failed: &str) -> Error {
        let is_timeout = [
            ESteamNetConnectionEnd::Misc_Timeout,
            ESteamNetConnectionEnd::Remote_Timeout,
        ]
        .contains(&ESteamNetConnectionEnd(self.reason));
        let result = if is_timeout {
            EResult::Timeout
        } else {
            EResult::NoConnection
        };
        Error::like(
            result,
            format!("{failed} (reason {}): {:?}.", self.reason, self.message),
        )
        .with_details(self)
    }
}

#[derive(ToJs)]
pub struct LinkStatus {
    /// The round-trip time, or `null` until it is known.
    ping_ms: Option<i32>,
    /// The share of the peer's packets that arrive here in order, from 0 to 1. `null` until it is known.
    local_quality: Option<f32>,
    /// The share of our packets that the peer receives in order, from 0 to 1. `null` until it is known.
    remote_quality: Option<f32>,
    out_packets_per_second: f32,
    out_bytes_per_second: f32,
    in_packets_per_second: f32,
    in_bytes_per_second: f32,
    /// Steam's estimate of how many bytes a second the connection can carry.
    send_rate: i32,
    /// The unreliable bytes that are waiting to be sent.
    pending_unreliable_bytes: i32,
    /// The reliable bytes that are waiting to be sent.
    pending_reliable_bytes: i32,
    /// The reliable bytes that were sent, and that the peer has not confirmed yet.
    unacknowledged_bytes: i32,
    /// How long a message that is sent now would wait to leave.
    queue_time_ms: f64,
}

impl From<SteamNetConnectionRealTimeStatus_t> for LinkStatus {
    fn from(status: SteamNetConnectionRealTimeStatus_t) -> Self {
        let known = |quality: f32| (quality >= 0.0).then_some(quality);
        Self {
            ping_ms: Some(status.m_nPing).filter(|&ping| ping >= 0),
            local_quality: known(status.m_flConnectionQualityLocal),
            remote_quality: known(status.m_flConnectionQualityRemote),
            out_packets_per_second: status.m_flOutPacketsPerSec,
            out_bytes_per_second: status.m_flOutBytesPerSec,
            in_packets_per_second: status.m_flInPacketsPerSec,
            in_bytes_per_second: status.m_flInBytesPerSec,
            send_rate: status.m_nSendRateBytesPerSecond,
            pending_unreliable_bytes: status.m_cbPendingUnreliable,
            pending_reliable_bytes: status.m_cbPendingReliable,
            unacknowledged_bytes: status.m_cbSentUnackedReliable,
            queue_time_ms: status.m_usecQueueTime as f64 / 1000.0,
        }
    }
}

/// Whether a part of Steam's networking can be used. `'ready'` means that it can. `'cannotTry'`, `'failed'`
/// and `'lost'` are failures.
#[derive(Choice, Clone, Copy, PartialEq)]
#[js(steam = ESteamNetworkingAvailability)]
pub enum NetworkAvailability {
    #[js(steam = Current)]
    Ready,
    NeverTried,
    Waiting,
    Attempting,
    Retrying,
    CannotTry,
    Failed,
    #[js(steam = Previously)]
    Lost,
    Unknown,
}

impl NetworkAvailability {
    /// `None` while Steam is still trying.
    pub fn outcome(self, failed: &str, message: &str) -> Option<Result<()>> {
        match self {
            Self::Ready => Some(Ok(())),
            Self::CannotTry | Self::Failed | Self::Lost => Some(Err(Error::like(
                EResult::NoConnection,
                format!("{failed}. Is Steam online? It says: {message}"),
            ))),
            _ => None,
        }
    }
}

#[derive(ToJs)]
pub struct SessionRequest {
    pub steam_id: Id,
}

/// Steam accepts a session only with a player who has asked for one.
pub fn check_accepted(accepted: bool, Id(player): Id) -> Result<()> {
    if accepted {
        return Ok(());
    }
    Err(Error::not_found(format!(
        "{player} is not asking for a session."
    )))
}
