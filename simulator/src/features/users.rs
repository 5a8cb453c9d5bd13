//! Accounts.

use crate::prelude::*;

pub const FEATURE: Feature = Feature {
    tables: "CREATE TABLE relationships (user, other, relationship INTEGER NOT NULL, PRIMARY KEY (user, other));",
    commands: commands![add_user(name, options)],
    ..Feature::NONE
};

/// Everyone in a world is a friend of everyone else, unless a relationship says otherwise.
pub fn friends(client: &Client) -> Result<std::collections::HashSet<u64>> {
    let sql = "
        SELECT id FROM users WHERE id != ?1
        AND id NOT IN (SELECT other FROM relationships WHERE user = ?1 AND relationship != ?2)";
    Ok(client.world.rows(sql, (client.user, EFriendRelationship::Friend.0))?.into_iter().map(|(id,)| id).collect())
}

/// Whether an id is that of a person, rather than of a lobby, a group or nothing.
pub fn is_player_id(id: u64) -> bool {
    id >> 32 == 0x0110_0001 && id as u32 != 0
}

#[derive(Deserialize, Default)]
#[serde(deny_unknown_fields)]
struct UserOptions {
    level: Option<u16>,
    friend: Option<bool>,
}

fn add_user(client: &mut Client, name: String, options: Option<UserOptions>) -> Result<String> {
    let id = client.world.player(&name)?;
    let options = options.unwrap_or_default();
    client.world.run("UPDATE users SET level = coalesce(?, level) WHERE id = ?", (options.level, id))?;
    if let Some(friend) = options.friend {
        let relationship = if friend { EFriendRelationship::Friend } else { EFriendRelationship::None };
        client
            .world
            .run("REPLACE INTO relationships VALUES (?1, ?2, ?3), (?2, ?1, ?3)", (client.user, id, relationship.0))?;
    }
    Ok(id.to_string())
}

impl User {
    pub fn get_steam_id(client: &mut Client) -> Result<u64> {
        Ok(client.user)
    }

    pub fn b_logged_on(client: &mut Client) -> Result<bool> {
        Ok(client.online)
    }

    pub fn get_player_steam_level(client: &mut Client) -> Result<i32> {
        Ok(client.world.value("SELECT level FROM users WHERE id = ?", [client.user])?.unwrap_or(0))
    }
}

impl Friends {
    pub fn get_persona_name(client: &mut Client) -> Result<Option<String>> {
        client.world.value("SELECT name FROM users WHERE id = ?", [client.user])
    }
}
