//! Party beacons: notices in a Steam chat group that a game has places for more players.

use super::shared::{count, player};
use crate::runtime::*;
use steam_abi::*;

pub const PARTS: &[Part] = &[Parties::PART];

/// A joiner gets the string in 256 bytes, with its NUL.
const MAX_CONNECT_BYTES: usize = 255;
/// Valve gives no limit for a beacon's metadata or for a location's texts. This is the room that they are read into.
const MAX_TEXT_BYTES: usize = 8191;

#[derive(Choice, Clone, Copy)]
#[js(steam = ESteamPartyBeaconLocationType)]
pub enum PartyLocationType {
    ChatGroup,
    Unknown,
}

/// A place where a beacon can be shown.
#[derive(ToJs)]
pub struct PartyLocation {
    location_id: Id,
    r#type: PartyLocationType,
    name: Option<String>,
    small_icon_url: Option<String>,
    medium_icon_url: Option<String>,
    large_icon_url: Option<String>,
}

/// Another player's notice that their party has open places.
#[derive(ToJs)]
pub struct PartyBeacon {
    beacon_id: Id,
    /// The Steam id of the party's host.
    owner_id: Id,
    location: PartyLocation,
    /// What the host's game passed to `create`.
    metadata: String,
}

#[derive(FromJs)]
pub struct CreatePartyOptions {
    /// Where to show the beacon: one of `listLocations()`.
    location_id: Id,
    /// How many players Steam should send. The host does not count.
    open_slots: Int<1>,
    /// What a joiner's game needs in order to connect, such as `'+connect_lobby <id>'`. At most 255 bytes.
    connect: Text<1, MAX_CONNECT_BYTES>,
    /// Text for other players' games to read before they join, such as the game mode.
    #[js(default)]
    metadata: Text<0, MAX_TEXT_BYTES>,
}

/// A place that Steam has reserved for the player.
#[derive(ToJs)]
pub struct JoinedParty {
    beacon_id: Id,
    /// The Steam id of the party's host.
    owner_id: Id,
    /// What the host's game passed to `create`. Someone else wrote it, so check it before use.
    connect: String,
}

/// A place that Steam has reserved in the player's party.
#[derive(ToJs)]
pub struct PartyReservation {
    beacon_id: Id,
    /// The player who is on their way.
    steam_id: Id,
}

fn indices(length: u32) -> std::ops::Range<i32> {
    count(i32::try_from(length).unwrap_or(i32::MAX))
}

fn locations(steam: &Steam) -> Vec<SteamPartyBeaconLocation_t> {
    let mut length = 0;
    if !steam
        .parties
        .get_num_available_beacon_locations(&mut length)
        || length == 0
    {
        return Vec::new();
    }
    let mut all = vec![SteamPartyBeaconLocation_t::default(); indices(length).len()];
    if !steam.parties.get_available_beacon_locations(&mut all) {
        return Vec::new();
    }
    // The list may have shrunk between the two calls.
    all.retain(|location| { location.m_eType } != ESteamPartyBeaconLocationType::Invalid);
    all
}

fn describe_location(steam: &Steam, location: SteamPartyBeaconLocation_t) -> PartyLocation {
    use ESteamPartyBeaconLocationData as Data;
    let read = |data| {
        let mut text = [0; MAX_TEXT_BYTES + 1];
        let exists = steam
            .parties
            .get_beacon_location_data(location, data, &mut text);
        (exists && text[0] != 0).then(|| text_in(&text))
    };
    PartyLocation {
        location_id: Id(location.m_ulLocationID),
        r#type: location.m_eType.into(),
        name: read(Data::Name),
        small_icon_url: read(Data::IconURLSmall),
        medium_icon_url: read(Data::IconURLMedium),
        large_icon_url: read(Data::IconURLLarge),
    }
}

fn find_beacon(steam: &Steam, beacon_id: u64) -> Option<PartyBeacon> {
    let (mut owner, mut location) = Default::default();
    let mut metadata = [0; MAX_TEXT_BYTES + 1];
    let exists =
        steam
            .parties
            .get_beacon_details(beacon_id, &mut owner, &mut location, &mut metadata);
    exists.then(|| PartyBeacon {
        beacon_id: Id(beacon_id),
        owner_id: owner.into(),
        location: describe_location(steam, location),
        metadata: text_in(&metadata),
    })
}

/// Steam refuses a call about a beacon that it does not know.
fn unknown_beacon(error: Error, beacon_id: Id) -> Error {
    match error.code {
        "Refused" => Error::not_found(format!(
            "beacon {} is not known. Its party may be full or over.",
            beacon_id.0
        )),
        _ => error,
    }
}

fn require_online(steam: &Steam, failed: &str) -> Result<()> {
    if steam.user.b_logged_on() {
        Ok(())
    } else {
        Err(Error::unexplained(steam, failed))
    }
}

/// Destroys a beacon whose id never reached the game. It would otherwise stand in the way of every later one.
struct Unclaimed(Steam, Option<u64>);

impl Drop for Unclaimed {
    fn drop(&mut self) {
        if let Some(beacon) = self.1 {
            self.0.parties.destroy_beacon(beacon);
        }
    }
}

/// Parties. A host shows a beacon in a Steam chat group, and Steam sends players until the open places are taken.
#[manager("parties")]
impl Parties {
    /// Returns the places where the player may show a beacon: their Steam chat groups.
    pub fn list_locations(steam: &Steam) -> Vec<PartyLocation> {
        let describe = |location| describe_location(steam, location);
        locations(steam).into_iter().map(describe).collect()
    }

    /// Shows a beacon for the player's party, and returns the beacon's id. A game can have one beacon at a
    /// time.
    ///
    /// @throws `NotFound` if the location is not one of `listLocations()`.
    /// @throws `Refused` if the game already has a beacon.
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// const [{ locationId }] = steam.parties.listLocations()
    /// await steam.parties.create({ locationId, openSlots: 3, connect: `+connect_lobby ${lobbyId}` })
    /// ```
    pub async fn create(steam: &Steam, options: CreatePartyOptions) -> Result<Id> {
        const FAILED: &str = "the beacon was not created";
        require_online(steam, FAILED)?;
        let Id(wanted) = options.location_id;
        let is_wanted =
            |location: &SteamPartyBeaconLocation_t| { location.m_ulLocationID } == wanted;
        let Some(mut location) = locations(steam).into_iter().find(is_wanted) else {
            return Err(Error::not_found(format!(
                "location {wanted} is not among listLocations()."
            )));
        };
        let create = |steam: Steam| async move {
            let slots = options.open_slots.0 as u32;
            let (connect, metadata) = (&options.connect, &options.metadata);
            let answer = steam
                .call(|| {
                    steam
                        .parties
                        .create_beacon(slots, &mut location, connect, metadata)
                })
                .await;
            let created = answer.map_err(|error| match error.code {
                "Refused" => error.hint("A game can have one beacon, so destroy the last first."),
                _ => error,
            })?;
            check(created.m_eResult, FAILED)?;
            Ok(Unclaimed(steam, Some(created.m_ulBeaconID)))
        };
        let mut beacon = steam.uninterrupted(create).await?;
        Ok(Id(beacon.1.take().unwrap_or_default()))
    }

    /// Sets how many more players Steam should send, such as after someone has joined in another way.
    ///
    /// @throws `NotFound` if the beacon is not this game's.
    /// @throws `NoConnection` if Steam is offline.
    pub async fn set_open_slots(steam: &Steam, beacon_id: Id, open_slots: Int<0>) -> Result<()> {
        const FAILED: &str = "the open slots were not changed";
        require_online(steam, FAILED)?;
        let slots = open_slots.0 as u32;
        let changed = steam
            .call(|| steam.parties.change_num_open_slots(beacon_id.0, slots))
            .await
            .map_err(|error| unknown_beacon(error, beacon_id))?;
        check(changed.m_eResult, FAILED)
    }

    /// Tells Steam that a player from the `reserved` event has arrived. Without this, Steam gives their place away
    /// after a while.
    pub fn complete_reservation(steam: &Steam, beacon_id: Id, steam_id: Id) -> Result<()> {
        steam
            .parties
            .on_reservation_completed(beacon_id.0, player(steam_id)?);
        Ok(())
    }

    /// Opens the place that Steam has reserved for a player again. That player may still try to connect.
    pub fn cancel_reservation(steam: &Steam, beacon_id: Id, steam_id: Id) -> Result<()> {
        steam
            .parties
            .cancel_reservation(beacon_id.0, player(steam_id)?);
        Ok(())
    }

    /// Takes the player's beacon down. Players who are on their way may still arrive.
    ///
    /// @throws `NotFound` if the beacon is not this game's, or is already gone.
    /// @throws `NoConnection` if Steam is offline.
    pub fn destroy(steam: &Steam, beacon_id: Id) -> Result<()> {
        if steam.parties.destroy_beacon(beacon_id.0) {
            return Ok(());
        }
        require_online(steam, "the beacon was not destroyed")?;
        Err(Error::not_found(format!(
            "beacon {} is not this game's, or is gone already.",
            beacon_id.0
        )))
    }

    /// Returns the beacons that other players of this game show in the player's chat groups.
    pub fn list(steam: &Steam) -> Vec<PartyBeacon> {
        indices(steam.parties.get_num_active_beacons())
            .map(|index| steam.parties.get_beacon_by_index(index as u32))
            .filter_map(|beacon_id| find_beacon(steam, beacon_id))
            .collect()
    }

    /// Reserves a place in another player's party, and returns what the game needs in order to connect.
    ///
    /// @throws `NotFound` if the beacon is gone, or its party is full.
    /// @throws `NoConnection` if Steam is offline.
    pub async fn join(steam: &Steam, beacon_id: Id) -> Result<JoinedParty> {
        const FAILED: &str = "the party was not joined";
        require_online(steam, FAILED)?;
        let joined = steam
            .call(|| steam.parties.join_party(beacon_id.0))
            .await
            .map_err(|error| unknown_beacon(error, beacon_id))?;
        check(joined.m_eResult, FAILED)?;
        Ok(JoinedParty {
            beacon_id: Id(joined.m_ulBeaconID),
            owner_id: joined.m_SteamIDBeaconOwner.into(),
            connect: text_in(&joined.m_rgchConnectString),
        })
    }

    /// Emitted when someone has followed the player's beacon, and is on their way. Call `completeReservation`
    /// when they arrive.
    #[event]
    fn reserved(_: &Steam, news: &ReservationNotificationCallback_t) -> Option<PartyReservation> {
        Some(PartyReservation {
            beacon_id: Id(news.m_ulBeaconID),
            steam_id: news.m_steamIDJoiner.into(),
        })
    }

    /// Emitted when the result of `list` may have changed.
    #[event]
    fn beacons_changed(_: &Steam, _: &ActiveBeaconsUpdated_t) -> Option<()> {
        Some(())
    }

    /// Emitted when the result of `listLocations` changes.
    #[event]
    fn locations_changed(_: &Steam, _: &AvailableBeaconLocationsUpdated_t) -> Option<()> {
        Some(())
    }
}
