//! The relay network, the certificate and the log. The data centres are made up; a player's latency is their place.

use super::session;
use crate::prelude::*;
use std::{ffi::CString, time::Instant};
use steam_abi::{
    ESteamNetworkingAvailability as Availability, ESteamNetworkingSocketsDebugOutputType as Level,
};

/// Each with its ping from a player who has no latency.
const DATA_CENTERS: [(&[u8; 3], i32); 3] = [(b"iad", 90), (b"fra", 10), (b"sgp", 170)];

#[derive(Default)]
pub struct State {
    pub is_forbidden: bool,
    relays: Service,
    certificate: Service,
    log: (Level, FSteamNetworkingSocketsDebugOutput),
}

/// Something that Steam fetches when it is first asked for.
#[derive(Default, Clone, Copy)]
struct Service {
    asked_at: Option<Instant>,
    reported: Availability,
}

impl Service {
    fn availability(self, client: &Client) -> Availability {
        match self.asked_at {
            None => Availability::NeverTried,
            Some(_) if !client.online => Availability::CannotTry,
            Some(asked) if client.instant() - asked < client.dispatch.latency => {
                Availability::Attempting
            }
            Some(_) => Availability::Current,
        }
    }

    /// The outcome, the first time that it is seen.
    fn news(self, client: &Client) -> Option<Availability> {
        let now = self.availability(client);
        (now != self.reported && [Availability::Current, Availability::CannotTry].contains(&now))
            .then_some(now)
    }
}

fn state(client: &Client) -> &State {
    &client.features.networking.session.relay
}

fn message(availability: Availability) -> &'static str {
    if availability == Availability::CannotTry {
        "Not logged on"
    } else {
        "OK"
    }
}

fn relay_status(client: &Client) -> SteamRelayNetworkStatus_t {
    let availability = state(client).relays.availability(client);
    let mut status = SteamRelayNetworkStatus_t {
        m_eAvail: availability,
        m_bPingMeasurementInProgress: (availability == Availability::Attempting).into(),
        m_eAvailNetworkConfig: availability,
        m_eAvailAnyRelay: availability,
        ..Default::default()
    };
    fill_text(&mut status.m_debugMsg, message(availability));
    status
}

fn certificate_status(client: &Client) -> SteamNetAuthenticationStatus_t {
    let mut status = SteamNetAuthenticationStatus_t {
        m_eAvail: state(client).certificate.availability(client),
        ..Default::default()
    };
    fill_text(&mut status.m_debugMsg, message(status.m_eAvail));
    status
}

pub fn frame(client: &mut Client) {
    if let Some(news) = state(client).relays.news(client) {
        session(client).relay.relays.reported = news;
        client.post(relay_status(client));
    }
    if let Some(news) = state(client).certificate.news(client) {
        session(client).relay.certificate.reported = news;
        client.post(certificate_status(client));
    }
}

pub fn log(client: &Client, line: &str) {
    if let ((level, Some(write)), Ok(line)) = (state(client).log, CString::new(line))
        && level.0 >= Level::Msg.0
    {
        // SAFETY: the game gave this function for C strings.
        unsafe { write(Level::Msg, line.as_ptr()) };
    }
}

/// The round trip to the nearest relay, once it has been measured.
fn own_ping(client: &Client) -> Option<i32> {
    let latency = client.features.networking.conditions.latency_ms.min(10_000) as i32;
    (state(client).relays.availability(client) == Availability::Current).then_some(2 * latency + 10)
}

fn ping_of(location: &SteamNetworkPingLocation_t) -> i32 {
    u16::from_le_bytes([location.m_data[0], location.m_data[1]]).into()
}

fn place(location: &mut SteamNetworkPingLocation_t, ping: u16) {
    location.m_data[..2].copy_from_slice(&ping.to_le_bytes());
}

fn pop_id(code: &[u8; 3]) -> u32 {
    u32::from_be_bytes([0, code[0], code[1], code[2]])
}

impl NetworkingSockets {
    pub fn init_authentication(client: &mut Client) -> Result<Availability> {
        let now = client.instant();
        session(client)
            .relay
            .certificate
            .asked_at
            .get_or_insert(now);
        Ok(certificate_status(client).m_eAvail)
    }

    pub fn get_authentication_status(
        client: &mut Client,
        out: &mut SteamNetAuthenticationStatus_t,
    ) -> Result<Availability> {
        *out = certificate_status(client);
        Ok(out.m_eAvail)
    }
}

impl NetworkingUtils {
    pub fn init_relay_network_access(client: &mut Client) -> Result<()> {
        Self::check_ping_data_up_to_date(client, f32::INFINITY).map(drop)
    }

    pub fn check_ping_data_up_to_date(client: &mut Client, max_age: f32) -> Result<bool> {
        let now = client.instant();
        let asked_at = &mut session(client).relay.relays.asked_at;
        if asked_at.is_none_or(|asked| (now - asked).as_secs_f32() > max_age) {
            *asked_at = Some(now);
        }
        Ok(own_ping(client).is_some())
    }

    pub fn get_relay_network_status(
        client: &mut Client,
        out: &mut SteamRelayNetworkStatus_t,
    ) -> Result<Availability> {
        *out = relay_status(client);
        Ok(out.m_eAvail)
    }

    pub fn get_local_ping_location(
        client: &mut Client,
        out: &mut SteamNetworkPingLocation_t,
    ) -> Result<f32> {
        let Some((ping, asked)) = own_ping(client).zip(state(client).relays.asked_at) else {
            return Ok(-1.0);
        };
        place(out, ping as u16);
        Ok((client.instant() - asked).as_secs_f32())
    }

    pub fn convert_ping_location_to_string(
        _: &mut Client,
        location: &SteamNetworkPingLocation_t,
        out: &mut [u8],
    ) -> Result<()> {
        fill_text(out, &format!("fra={}", ping_of(location)));
        Ok(())
    }

    pub fn parse_ping_location_string(
        _: &mut Client,
        text: &str,
        out: &mut SteamNetworkPingLocation_t,
    ) -> Result<bool> {
        Ok(text
            .strip_prefix("fra=")
            .and_then(|ping| ping.parse().ok())
            .map(|ping| place(out, ping))
            .is_some())
    }

    pub fn estimate_ping_time_between_two_locations(
        _: &mut Client,
        a: &SteamNetworkPingLocation_t,
        b: &SteamNetworkPingLocation_t,
    ) -> Result<i32> {
        Ok(ping_of(a) + ping_of(b))
    }

    pub fn estimate_ping_time_from_local_host(
        client: &mut Client,
        remote: &SteamNetworkPingLocation_t,
    ) -> Result<i32> {
        Ok(
            own_ping(client).map_or(k_nSteamNetworkingPing_Unknown, |ping| {
                ping + ping_of(remote)
            }),
        )
    }

    pub fn get_pop_count(client: &mut Client) -> Result<i32> {
        Ok(own_ping(client).map_or(0, |_| DATA_CENTERS.len() as i32))
    }

    pub fn get_pop_list(client: &mut Client, out: &mut [u32]) -> Result<i32> {
        let known = DATA_CENTERS.iter().filter(|_| own_ping(client).is_some());
        Ok(out
            .iter_mut()
            .zip(known)
            .map(|(slot, (code, _))| *slot = pop_id(code))
            .count() as i32)
    }

    pub fn get_direct_ping_to_pop(client: &mut Client, id: u32) -> Result<i32> {
        let center = DATA_CENTERS.iter().find(|(code, _)| pop_id(code) == id);
        Ok(center
            .zip(own_ping(client))
            .map_or(k_nSteamNetworkingPing_Failed, |((_, ping), own)| {
                ping + own - 10
            }))
    }

    pub fn get_ping_to_data_center(client: &mut Client, id: u32, via: &mut u32) -> Result<i32> {
        *via = id;
        Self::get_direct_ping_to_pop(client, id)
    }

    pub fn set_debug_output_function(
        client: &mut Client,
        level: Level,
        write: FSteamNetworkingSocketsDebugOutput,
    ) -> Result<()> {
        session(client).relay.log = (level, write);
        Ok(())
    }
}
