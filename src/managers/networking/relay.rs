//! Valve's relay network, and the ping estimates that it gives.

use super::peer::{NetworkAvailability, data_center};
use crate::runtime::*;
use std::time::Duration;
use steam_abi::*;

const MAX_DATA_CENTERS: i32 = 4096;

type Location = Text<1, 1023>;

#[derive(ToJs)]
pub struct RelayStatus {
    availability: NetworkAvailability,
    /// True while Steam is measuring pings.
    measuring: bool,
    /// A description of the status in English, for a log.
    message: String,
}

impl From<SteamRelayNetworkStatus_t> for RelayStatus {
    fn from(status: SteamRelayNetworkStatus_t) -> Self {
        Self {
            availability: status.m_eAvail.into(),
            measuring: status.m_bPingMeasurementInProgress != 0,
            message: text_in(&status.m_debugMsg),
        }
    }
}

#[derive(FromJs)]
pub struct PingLocationOptions {
    /// Measures again if the last measurement is older. Default: 600.
    #[js(default = 600)]
    max_age_seconds: u32,
}

#[derive(ToJs)]
pub struct DataCenter {
    /// The data centre's code, such as `'fra'`.
    code: String,
    /// The ping by the best route, which may lead through `via`.
    ping_ms: Option<i32>,
    /// The code of the data centre that the best route leads through, or `null`.
    via: Option<String>,
    /// The ping by the direct route, or `null` if it is not known.
    direct_ping_ms: Option<i32>,
}

fn known(ping: i32) -> Option<i32> {
    (ping >= 0).then_some(ping)
}

fn parse(steam: &Steam, name: &str, text: &Location) -> Result<SteamNetworkPingLocation_t> {
    let mut location = SteamNetworkPingLocation_t::default();
    let is_valid = steam
        .networking_utils
        .parse_ping_location_string(text, &mut location);
    if is_valid {
        Ok(location)
    } else {
        Err(Error::invalid(format!(
            "{name} is not what getPingLocation gives."
        )))
    }
}

/// Steam's status can say "ready" before a measurement has begun or ended, so `is_done` is asked too.
async fn wait_for_relays(steam: &Steam, is_done: impl Fn() -> bool) -> Result<()> {
    loop {
        let status = Relay::get_relay_status(steam);
        match status
            .availability
            .outcome("Steam's relays cannot be reached", &status.message)
        {
            Some(Err(error)) => return Err(error),
            Some(Ok(())) if is_done() => return Ok(()),
            _ => steam.sleep(Duration::from_millis(20)).await,
        }
    }
}

/// The relay network, ping estimates, settings and the log.
#[manager("networking.utils")]
impl Relay {
    /// Connects to Valve's relay servers ahead of time, so that the first connection is quick. It takes a few
    /// seconds.
    ///
    /// @throws `NoConnection` if the relays cannot be reached.
    pub async fn init_relay_access(steam: &Steam) -> Result<()> {
        steam.networking_utils.init_relay_network_access();
        wait_for_relays(steam, || true).await
    }

    /// Returns whether Valve's relay servers can be used.
    pub fn get_relay_status(steam: &Steam) -> RelayStatus {
        let mut status = SteamRelayNetworkStatus_t::default();
        status.m_eAvail = steam.networking_utils.get_relay_network_status(&mut status);
        status.into()
    }

    /// Returns the player's place on the network as text, which others pass to `estimatePing`. You can put it
    /// in lobby data: it does not reveal the player's address.
    ///
    /// @throws `NoConnection` if the relays cannot be reached.
    pub async fn get_ping_location(steam: &Steam, options: PingLocationOptions) -> Result<String> {
        let api = steam.networking_utils;
        api.check_ping_data_up_to_date(options.max_age_seconds as f32);
        let local = || {
            let mut location = SteamNetworkPingLocation_t::default();
            (api.get_local_ping_location(&mut location) >= 0.0).then_some(location)
        };
        wait_for_relays(steam, || {
            !Self::get_relay_status(steam).measuring && local().is_some()
        })
        .await?;
        let mut text = [0; k_cchMaxSteamNetworkingPingLocationString as usize];
        api.convert_ping_location_to_string(
            &local().ok_or_else(|| Error::io("Steam dropped its measurement."))?,
            &mut text,
        );
        Ok(text_in(&text))
    }

    /// Estimates the round-trip time in milliseconds to a location from `getPingLocation`, from this player
    /// or from another location. Returns `null` if Steam cannot tell, such as before `initRelayAccess`.
    pub fn estimate_ping(
        steam: &Steam,
        location: Location,
        from: Option<Location>,
    ) -> Result<Option<i32>> {
        let (api, location) = (steam.networking_utils, parse(steam, "location", &location)?);
        Ok(known(match from {
            Some(from) => api
                .estimate_ping_time_between_two_locations(&parse(steam, "from", &from)?, &location),
            None => api.estimate_ping_time_from_local_host(&location),
        }))
    }

    /// Returns Valve's data centres with the ping to each, the nearest first.
    ///
    /// @throws `NoConnection` if the relays cannot be reached.
    pub async fn get_data_centers(steam: &Steam) -> Result<Vec<DataCenter>> {
        Self::init_relay_access(steam).await?;
        let api = steam.networking_utils;
        let mut ids = vec![0; api.get_pop_count().clamp(0, MAX_DATA_CENTERS) as usize];
        let count = api.get_pop_list(&mut ids).max(0) as usize;
        let describe = |&id: &u32| {
            let mut via = 0;
            let ping_ms = known(api.get_ping_to_data_center(id, &mut via));
            let via = data_center(via).filter(|_| via != id);
            Some(DataCenter {
                code: data_center(id)?,
                ping_ms,
                via,
                direct_ping_ms: known(api.get_direct_ping_to_pop(id)),
            })
        };
        let mut centers: Vec<_> = ids.iter().take(count).filter_map(describe).collect();
        centers.sort_by_key(|center| center.ping_ms.unwrap_or(i32::MAX));
        Ok(centers)
    }

    /// Emitted when Valve's relay servers become usable or unusable, and when a ping measurement begins or
    /// ends.
    #[event]
    fn relay_status_changed(_: &Steam, status: &SteamRelayNetworkStatus_t) -> Option<RelayStatus> {
        Some((*status).into())
    }
}
