//! A running game learns what another process has written to its player's stats and achievements.

use super::server;
use crate::{
    features::users::notices::{self, Notice},
    prelude::*,
};

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum StatsNotice {
    ProgressChanged,
}

impl Notice for StatsNotice {
    fn is_batched(&self) -> bool {
        true
    }

    fn post(self, client: &mut Client) -> Result<()> {
        catch_up(client)
    }
}

/// Tells the player's games, other than this client's own.
pub fn tell_other_games(client: &Client, user: u64) -> Result<()> {
    let own = client.features.users.session_id().unwrap_or(0);
    let sessions = format!("user = ?1 AND app = {} AND id != {own}", client.app_id);
    notices::send(client, &sessions, user, &StatsNotice::ProgressChanged)
}

/// Takes in what has changed on the server since the game last stored. The game's other changes stay.
pub fn catch_up(client: &mut Client) -> Result<()> {
    let fresh = server::load_own(client)?;
    let super::State {
        schema, session, ..
    } = &mut client.features.user_stats;
    let (stored, current) = (&session.stored, &mut session.current);
    for (name, stat) in &schema.stats {
        let value = fresh.stat(name, stat);
        if value != stored.stat(name, stat) {
            current.stats.insert(name.clone(), value);
        }
    }
    for name in schema.achievements.keys() {
        match (stored.achievements.get(name), fresh.achievements.get(name)) {
            (None, Some(&time)) => current.achievements.insert(name.clone(), time),
            (Some(_), None) => current.achievements.remove(name),
            _ => None,
        };
    }
    session.stored = fresh;
    Ok(())
}
