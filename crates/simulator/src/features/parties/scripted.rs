//! Controls that play the other members of a chat group.

use super::{PartyNotice, beacons};
use crate::{features::users::notices, prelude::*};

fn number(id: &BigId) -> u64 {
    id.0.parse().unwrap_or(0)
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct ChatGroup {
    /// The players in the group.
    members: Vec<String>,
    /// The group's icon, for every size. Default: none.
    icon_url: Option<String>,
}

/// Creates a Steam chat group, in which its members can show party beacons. Returns its `locationId`.
///
/// @example
/// ```js
/// const locationId = sim.addChatGroup('Raiders', { members: ['alice', 'bob'] })
/// sim.createBeacon('bob', { locationId, openSlots: 3, connect: 'room=7' })
/// ```
#[control(Social)]
fn add_chat_group(client: &mut Client, name: String, group: ChatGroup) -> Result<String> {
    notices::act(client, |client| {
        let world = &client.world;
        let add = "INSERT INTO chat_groups VALUES (NULL, ?, ?) RETURNING id";
        let row = (name, group.icon_url.unwrap_or_default());
        let id: u64 = world.value(add, row)?.unwrap_or_default();
        for member in &group.members {
            let user = world.player(member)?;
            world.run("REPLACE INTO chat_group_members VALUES (?, ?)", (id, user))?;
            notices::tell(client, user, &PartyNotice::BeaconLocationsChanged)?;
        }
        Ok(id.to_string())
    })
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct NewBeacon {
    location_id: BigId,
    open_slots: u32,
    connect: String,
    /// Default: `''`.
    metadata: Option<String>,
}

/// Another player shows a party beacon. Returns its id. Throws `InvalidState` if they have one already, or are not in
/// the chat group.
#[control(Social)]
fn create_beacon(client: &mut Client, user: String, beacon: NewBeacon) -> Result<String> {
    notices::act(client, |client| {
        let owner = client.world.player(&user)?;
        let chat_group = number(&beacon.location_id);
        let texts = (&*beacon.connect, beacon.metadata.as_deref().unwrap_or(""));
        match beacons::create(client, owner, chat_group, beacon.open_slots, texts)? {
            Some(id) => Ok(id.to_string()),
            None => Err(Error::new(
                "InvalidState",
                format!("{user} has a beacon already, or is not in that chat group."),
            )),
        }
    })
}

/// Another player follows a party beacon, so Steam reserves a place for them. Returns the connect string that their
/// game gets. Throws `NotFound` if they cannot see the beacon, or if its party is full.
#[control(Social)]
fn follow_beacon(client: &mut Client, user: String, beacon_id: BigId) -> Result<String> {
    notices::act(client, |client| {
        match beacons::follow(client, client.world.player(&user)?, number(&beacon_id))? {
            Some(beacon) => Ok(beacon.connect),
            None => Err(Error::not_found(format!(
                "{user} sees no such beacon with an open slot."
            ))),
        }
    })
}

/// A party beacon as Steam's servers have it.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(title = "SimulatedBeacon")]
struct Summary {
    owner_id: String,
    open_slots: u32,
    /// The Steam ids of the players who are on their way. A reservation runs out after a minute.
    reserved: Vec<String>,
    /// The Steam ids of the players whose reservations the host has completed.
    arrived: Vec<String>,
}

/// Returns a party beacon, or `null` if it is gone.
#[control(Social)]
fn find_beacon(client: &mut Client, beacon_id: BigId) -> Result<Option<Summary>> {
    let Some(beacon) = beacons::find(client, number(&beacon_id))? else {
        return Ok(None);
    };
    let players = |wanted: bool| {
        let holders = beacon.reservations.iter();
        holders
            .filter(|(_, has_arrived)| *has_arrived == wanted)
            .map(|(user, _)| user.to_string())
            .collect()
    };
    Ok(Some(Summary {
        owner_id: beacon.owner.to_string(),
        open_slots: beacon.open_slots(),
        reserved: players(false),
        arrived: players(true),
    }))
}
