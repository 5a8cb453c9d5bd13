//! Rich presence. Friends in the same game share it by themselves; anyone else has to ask.

use super::{Download, download, has_arrived, notice::FriendNotice};
use crate::{
    features::{
        entries::Entries,
        users::{
            self, at,
            notices::{self, Notice},
            profiles, storable,
        },
    },
    prelude::*,
};

/// Empty unless the user is in this game.
pub fn of(client: &Client, user: u64) -> Result<Vec<(String, String)>> {
    let is_playing =
        user == client.user || profiles::load(client, user)?.app == Some(client.app_id);
    let sql = "SELECT key, value FROM presence WHERE app = ? AND user = ? AND ? ORDER BY rowid";
    client
        .world
        .rows(sql, (client.app_id, storable(user), is_playing))
}

fn visible(client: &Client, user: u64) -> Result<Vec<(String, String)>> {
    let is_shared = user == client.user
        || has_arrived(client, Download::Presence, user)
        || users::relationship(client, client.user, user)? == EFriendRelationship::Friend;
    if is_shared {
        of(client, user)
    } else {
        Ok(Vec::new())
    }
}

fn announce(client: &Client, user: u64) -> Result<()> {
    let sessions = format!("{} AND app = {}", notices::FRIENDS, client.app_id);
    notices::send(client, &sessions, user, &FriendNotice::Presence { user })
}

/// The limits are taken to count the NUL, which is the stricter reading.
fn set(client: &Client, user: u64, key: &str, value: &str) -> Result<bool> {
    if !(1..k_cchMaxRichPresenceKeyLength as usize).contains(&key.len())
        || value.len() >= k_cchMaxRichPresenceValueLength as usize
    {
        return Ok(false);
    }
    let (world, app) = (&client.world, client.app_id);
    world.transaction(|| {
        let others = "SELECT count(*) FROM presence WHERE app = ? AND user = ? AND key != ?";
        let changed = if value.is_empty() {
            world.run("DELETE FROM presence WHERE app = ? AND user = ? AND key = ?", (app, user, key))?
        } else if world.value(others, (app, user, key))? < Some(k_cchMaxRichPresenceKeys) {
            let sql =
                "INSERT INTO presence VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET value = ?4 WHERE value != ?4";
            world.run(sql, (app, user, key, value))?
        } else {
            return Ok(false);
        };
        if changed > 0 {
            announce(client, user)?;
        }
        Ok(true)
    })
}

/// Puts a player in this game, and sets keys of their rich presence.
///
/// @example
/// ```js
/// sim.setRichPresence('bob', { status: 'In the caves', connect: '+join 42' })
/// ```
#[control(Social)]
fn set_rich_presence(client: &mut Client, user: String, presence: Entries) -> Result<()> {
    notices::act(client, |client| {
        let user = client.world.player(&user)?;
        profiles::start_playing(client, user)?;
        for (key, value) in presence.into_texts() {
            if !set(client, user, &key, &value)? {
                let limits = "Steam keeps 30 keys of 1 to 63 bytes, with values of up to 255";
                return Err(Error::invalid(format!(
                    "presence.{key} does not fit. {limits}."
                )));
            }
        }
        Ok(())
    })
}

impl Friends {
    pub fn set_rich_presence(client: &mut Client, key: &str, value: &str) -> Result<bool> {
        set(client, client.user, key, value)
    }

    pub fn clear_rich_presence(client: &mut Client) -> Result<()> {
        client.world.transaction(|| {
            match client.world.run(
                "DELETE FROM presence WHERE app = ? AND user = ?",
                (client.app_id, client.user),
            )? {
                0 => Ok(()),
                _ => announce(client, client.user),
            }
        })
    }

    pub fn get_friend_rich_presence(
        client: &mut Client,
        user: u64,
        key: &str,
    ) -> Result<Option<String>> {
        Ok(Some(
            visible(client, user)?
                .into_iter()
                .find(|entry| entry.0 == key)
                .unwrap_or_default()
                .1,
        ))
    }

    pub fn get_friend_rich_presence_key_count(client: &mut Client, user: u64) -> Result<i32> {
        Ok(visible(client, user)?.len() as i32)
    }

    pub fn get_friend_rich_presence_key_by_index(
        client: &mut Client,
        user: u64,
        index: i32,
    ) -> Result<Option<String>> {
        Ok(Some(
            at(visible(client, user)?, index).unwrap_or_default().0,
        ))
    }

    pub fn request_friend_rich_presence(client: &mut Client, user: u64) -> Result<()> {
        if !client.online {
            return Ok(());
        }
        download(client, Download::Presence, user);
        FriendNotice::Presence { user }.post(client)
    }
}
