//! Valve's functions. As its reference says, a call about a beacon that Steam does not know gets no handle.

use super::beacons::{self, Beacon};
use crate::{features::users::storable, prelude::*};

fn location(chat_group: u64) -> SteamPartyBeaconLocation_t {
    SteamPartyBeaconLocation_t {
        m_eType: ESteamPartyBeaconLocationType::ChatGroup,
        m_ulLocationID: chat_group,
    }
}

fn chat_group_at(location: SteamPartyBeaconLocation_t) -> u64 {
    match location.m_eType {
        ESteamPartyBeaconLocationType::ChatGroup => storable(location.m_ulLocationID),
        _ => 0,
    }
}

fn own_chat_groups(client: &Client) -> Result<Vec<u64>> {
    if !client.online {
        return Ok(Vec::new());
    }
    beacons::chat_groups_of(client, client.user)
}

fn visible(client: &Client) -> Result<Vec<Beacon>> {
    if !client.online {
        return Ok(Vec::new());
    }
    beacons::visible_to(client, client.user)
}

/// Returns false if the player has no such beacon.
fn change_own(client: &Client, id: u64, change: impl FnOnce(Beacon) -> Result<()>) -> Result<bool> {
    client
        .world
        .transaction(|| match beacons::find(client, id)? {
            Some(beacon) if beacon.owner == client.user => change(beacon).map(|()| true),
            _ => Ok(false),
        })
}

impl Parties {
    pub fn get_num_active_beacons(client: &mut Client) -> Result<u32> {
        Ok(visible(client)?.len() as u32)
    }

    pub fn get_beacon_by_index(client: &mut Client, index: u32) -> Result<u64> {
        let beacons = visible(client)?;
        Ok(beacons.get(index as usize).map_or(0, |beacon| beacon.id))
    }

    pub fn get_beacon_details(
        client: &mut Client,
        id: u64,
        owner: &mut CSteamID,
        place: &mut SteamPartyBeaconLocation_t,
        metadata: &mut [u8],
    ) -> Result<bool> {
        let Some(beacon) = visible(client)?.into_iter().find(|beacon| beacon.id == id) else {
            return Ok(false);
        };
        (*owner, *place) = (CSteamID(beacon.owner), location(beacon.chat_group));
        fill_text(metadata, &beacon.metadata);
        Ok(true)
    }

    pub fn join_party(client: &mut Client, id: u64) -> Result<ApiCall<JoinPartyCallback_t>> {
        if !client.online {
            return Ok(ApiCall::REFUSED);
        }
        let follow = || beacons::follow(client, client.user, id);
        let Some(beacon) = client.world.transaction(follow)? else {
            return Ok(ApiCall::REFUSED);
        };
        let mut joined = JoinPartyCallback_t {
            m_ulBeaconID: id,
            m_SteamIDBeaconOwner: CSteamID(beacon.owner),
            ..JoinPartyCallback_t::with_result(EResult::OK)
        };
        fill_text(&mut joined.m_rgchConnectString, &beacon.connect);
        Ok(client.answer(joined))
    }

    pub fn get_num_available_beacon_locations(
        client: &mut Client,
        count: &mut u32,
    ) -> Result<bool> {
        *count = own_chat_groups(client)?.len() as u32;
        Ok(true)
    }

    pub fn get_available_beacon_locations(
        client: &mut Client,
        out: &mut [SteamPartyBeaconLocation_t],
    ) -> Result<bool> {
        for (slot, chat_group) in out.iter_mut().zip(own_chat_groups(client)?) {
            *slot = location(chat_group);
        }
        Ok(true)
    }

    pub fn get_beacon_location_data(
        client: &mut Client,
        place: SteamPartyBeaconLocation_t,
        data: ESteamPartyBeaconLocationData,
        out: &mut [u8],
    ) -> Result<bool> {
        use ESteamPartyBeaconLocationData as Data;
        let sql = "SELECT name, icon_url FROM chat_groups WHERE id = ?";
        let row = client
            .world
            .row::<(String, String)>(sql, [chat_group_at(place)])?;
        let text = match (row, data) {
            (Some((name, _)), Data::Name) => name,
            (Some((_, url)), Data::IconURLSmall | Data::IconURLMedium | Data::IconURLLarge) => url,
            _ => return Ok(false),
        };
        fill_text(out, &text);
        Ok(true)
    }

    pub fn create_beacon(
        client: &mut Client,
        slots: u32,
        place: &mut SteamPartyBeaconLocation_t,
        connect: &str,
        metadata: &str,
    ) -> Result<ApiCall<CreateBeaconCallback_t>> {
        if !client.online {
            return Ok(ApiCall::REFUSED);
        }
        let (owner, chat_group) = (client.user, chat_group_at(*place));
        let create = || beacons::create(client, owner, chat_group, slots, (connect, metadata));
        let Some(id) = client.world.transaction(create)? else {
            return Ok(ApiCall::REFUSED);
        };
        Ok(client.answer(CreateBeaconCallback_t {
            m_eResult: EResult::OK,
            m_ulBeaconID: id,
        }))
    }

    pub fn on_reservation_completed(client: &mut Client, id: u64, user: u64) -> Result<()> {
        change_own(client, id, |beacon| beacon.complete(client, user)).map(drop)
    }

    pub fn cancel_reservation(client: &mut Client, id: u64, user: u64) -> Result<()> {
        change_own(client, id, |beacon| beacon.cancel(client, user)).map(drop)
    }

    pub fn change_num_open_slots(
        client: &mut Client,
        id: u64,
        open: u32,
    ) -> Result<ApiCall<ChangeNumOpenSlotsCallback_t>> {
        if !change_own(client, id, |beacon| beacon.set_open_slots(client, open))? {
            return Ok(ApiCall::REFUSED);
        }
        Ok(client.answer(ChangeNumOpenSlotsCallback_t::with_result(EResult::OK)))
    }

    pub fn destroy_beacon(client: &mut Client, id: u64) -> Result<bool> {
        change_own(client, id, |beacon| {
            beacons::remove_all_of(client, beacon.owner, beacon.app)
        })
    }
}
