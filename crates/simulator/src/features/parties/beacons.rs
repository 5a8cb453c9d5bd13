//! What Steam's servers do with beacons, for a running game and a scripted player alike.

use super::PartyNotice;
use crate::{
    features::users::{ids, notices, storable},
    prelude::*,
};

/// Valve says only that a reservation runs out "eventually".
const RESERVATION_SECONDS: i64 = 60;

pub struct Beacon {
    pub id: u64,
    pub app: u32,
    pub owner: u64,
    pub chat_group: u64,
    pub connect: String,
    pub metadata: String,
    slots: u32,
    /// The players who hold a place, and whether each has arrived.
    pub reservations: Vec<(u64, bool)>,
}

pub fn chat_groups_of(client: &Client, user: u64) -> Result<Vec<u64>> {
    let sql = "SELECT chat_group FROM chat_group_members WHERE user = ? ORDER BY chat_group";
    ids(client, sql, [user])
}

/// This game's beacon with that id.
pub fn find(client: &Client, id: u64) -> Result<Option<Beacon>> {
    let sql =
        "SELECT owner, chat_group, slots, connect, metadata FROM beacons WHERE id = ? AND app = ?";
    let row = client.world.row(sql, (storable(id), client.app_id))?;
    let Some((owner, chat_group, slots, connect, metadata)) = row else {
        return Ok(None);
    };
    let sql = "
        SELECT user, expires_at IS NULL FROM beacon_reservations
        WHERE beacon = ? AND (expires_at IS NULL OR expires_at > ?) ORDER BY rowid";
    Ok(Some(Beacon {
        id,
        app: client.app_id,
        owner,
        chat_group,
        connect,
        metadata,
        slots,
        reservations: client.world.rows(sql, (id, client.now()))?,
    }))
}

/// Other players' beacons in a player's chat groups. Steam hides one that is full.
pub fn visible_to(client: &Client, user: u64) -> Result<Vec<Beacon>> {
    let sql = "
        SELECT id FROM beacons WHERE owner != ?1
        AND chat_group IN (SELECT chat_group FROM chat_group_members WHERE user = ?1) ORDER BY id";
    let mut visible = Vec::new();
    for id in ids(client, sql, [user])? {
        visible.extend(find(client, id)?.filter(|beacon| beacon.open_slots() > 0));
    }
    Ok(visible)
}

/// Returns `None` if the owner has a beacon already, or is not in the chat group.
pub fn create(
    client: &Client,
    owner: u64,
    chat_group: u64,
    slots: u32,
    (connect, metadata): (&str, &str),
) -> Result<Option<u64>> {
    let own = "SELECT id FROM beacons WHERE owner = ? AND app = ?";
    if !ids(client, own, (owner, client.app_id))?.is_empty()
        || !chat_groups_of(client, owner)?.contains(&chat_group)
    {
        return Ok(None);
    }
    let sql = "INSERT INTO beacons VALUES (NULL, ?, ?, ?, ?, ?, ?) RETURNING id";
    let row = (client.app_id, owner, chat_group, slots, connect, metadata);
    let id = client.world.value(sql, row)?;
    announce(client, client.app_id, owner, chat_group)?;
    Ok(id)
}

/// Tells the other members of a chat group that a beacon has changed.
fn announce(client: &Client, app: u32, owner: u64, chat_group: u64) -> Result<()> {
    let members = format!(
        "user != {owner} AND user IN (SELECT user FROM chat_group_members WHERE chat_group = ?1)"
    );
    notices::send(
        client,
        &members,
        chat_group,
        &PartyNotice::BeaconsChanged { app },
    )
}

/// A player has at most one beacon in a game.
pub fn remove_all_of(client: &Client, owner: u64, app: u32) -> Result<()> {
    let sql = "DELETE FROM beacons WHERE owner = ? AND app = ? RETURNING id, chat_group";
    for (id, chat_group) in client.world.rows::<(u64, u64)>(sql, (owner, app))? {
        let sql = "DELETE FROM beacon_reservations WHERE beacon = ?";
        client.world.run(sql, [id])?;
        announce(client, app, owner, chat_group)?;
    }
    Ok(())
}

/// Reserves a place for a player, and tells the host. Returns `None` if the player cannot see the beacon.
pub fn follow(client: &Client, user: u64, id: u64) -> Result<Option<Beacon>> {
    let mut visible = visible_to(client, user)?.into_iter();
    let Some(beacon) = visible.find(|beacon| beacon.id == id) else {
        return Ok(None);
    };
    let sql = "REPLACE INTO beacon_reservations VALUES (?, ?, ?)";
    let expires_at = client.now() + RESERVATION_SECONDS;
    client.world.run(sql, (id, user, expires_at))?;
    let notice = PartyNotice::BeaconFollowed {
        app: beacon.app,
        beacon: id,
        user,
    };
    notices::tell(client, beacon.owner, &notice)?;
    beacon.announce(client)?;
    Ok(Some(beacon))
}

impl Beacon {
    pub fn open_slots(&self) -> u32 {
        self.slots.saturating_sub(self.reservations.len() as u32)
    }

    fn announce(&self, client: &Client) -> Result<()> {
        announce(client, self.app, self.owner, self.chat_group)
    }

    pub fn set_open_slots(&self, client: &Client, open: u32) -> Result<()> {
        let slots = open.saturating_add(self.reservations.len() as u32);
        let sql = "UPDATE beacons SET slots = ? WHERE id = ?";
        client.world.run(sql, (slots, self.id))?;
        self.announce(client)
    }

    pub fn complete(&self, client: &Client, user: u64) -> Result<()> {
        let sql = "UPDATE beacon_reservations SET expires_at = NULL WHERE beacon = ? AND user = ? AND expires_at > ?";
        let values = (self.id, storable(user), client.now());
        client.world.run(sql, values).map(drop)
    }

    pub fn cancel(&self, client: &Client, user: u64) -> Result<()> {
        let sql = "DELETE FROM beacon_reservations WHERE beacon = ? AND user = ?";
        client.world.run(sql, (self.id, storable(user)))?;
        self.announce(client)
    }
}
