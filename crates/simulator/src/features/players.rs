//! One player's data at a glance, for a test's assertions.

use super::{user_stats, users::profiles};
use crate::prelude::*;
use indexmap::IndexMap;

/// What Steam's servers know of a player, in this game.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(title = "SimulatedPlayer")]
struct Player {
    steam_id: String,
    /// The name that other players see.
    name: String,
    /// True if the player is in the game and online.
    is_playing: bool,
    /// The names of the unlocked achievements, in alphabetical order.
    achievements: Vec<String>,
    /// The value of each stat, as it was last stored.
    stats: IndexMap<String, f64>,
    /// The player's rich presence. It is empty unless they are playing.
    presence: IndexMap<String, String>,
    /// The contents of each cloud file, by its name.
    files: IndexMap<String, Bytes>,
    /// The player's score on each leaderboard where they have one.
    scores: IndexMap<String, i32>,
    /// The lobbies that the player is in.
    lobby_ids: Vec<String>,
}

/// Returns what Steam's servers know of a player: what a game has not stored yet is missing.
/// Without `user`, it is this simulator's own player. Throws `NotFound` if the world has no such player.
///
/// @example
/// ```js
/// await steam.achievements.unlock('ACH_WIN_ONE_GAME')
/// console.log(sim.getPlayer().achievements) // ['ACH_WIN_ONE_GAME']
/// ```
#[control(Client)]
fn get_player(client: &mut Client, user: Option<String>) -> Result<Player> {
    let Some(user) = user else {
        return describe(client, client.user);
    };
    match client.world.find_player(&user)? {
        Some(id) => describe(client, id),
        None => Err(Error::not_found(format!(
            "the world has no player '{user}'."
        ))),
    }
}

fn describe(client: &Client, user: u64) -> Result<Player> {
    const PRESENCE: &str =
        "SELECT key, value FROM presence WHERE app = ? AND user = ? ORDER BY rowid";
    const FILES: &str = "
        SELECT coalesce(spelling, name), data FROM files LEFT JOIN file_spellings USING (app, user, name)
        WHERE app = ? AND user = ? ORDER BY name";
    const SCORES: &str = "
        SELECT name, score FROM scores JOIN boards ON boards.id = board WHERE app = ? AND user = ? ORDER BY name";
    const LOBBIES: &str = "
        SELECT lobby FROM lobby_members JOIN lobbies ON lobbies.id = lobby WHERE app = ? AND user = ? ORDER BY lobby";

    let (world, key) = (&client.world, (client.app_id, user));
    let is_playing = profiles::load(client, user)?.app == Some(client.app_id);
    let presence = if is_playing {
        world.rows(PRESENCE, key)?
    } else {
        Vec::new()
    };
    let files: Vec<(String, Vec<u8>)> = world.rows(FILES, key)?;
    let lobbies: Vec<(u64,)> = world.rows(LOBBIES, key)?;
    Ok(Player {
        steam_id: user.to_string(),
        name: profiles::names(client, user)?
            .into_iter()
            .next()
            .unwrap_or_default(),
        is_playing,
        achievements: user_stats::list_unlocked(client, user)?,
        stats: user_stats::read_stats(client, user)?,
        presence: presence.into_iter().collect(),
        files: files
            .into_iter()
            .map(|(name, data)| (name, Bytes::new(&data)))
            .collect(),
        scores: world.rows(SCORES, key)?.into_iter().collect(),
        lobby_ids: lobbies.iter().map(|(id,)| id.to_string()).collect(),
    })
}
