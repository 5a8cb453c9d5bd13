//! Promotional items and playtime drops, on the simulator's clock.

use super::{
    definition::{Definition, Kind, Promo},
    economy::{Economy, stamp},
    refusal,
};
use crate::{
    features::{licenses, user_stats},
    prelude::*,
};

const MAX_DROPS_PER_WINDOW: u32 = 10;

/// In seconds. The running game counts for its own player.
fn playtime(client: &Client, user: u64, app: u32) -> Result<i64> {
    let stored = client.world.value(
        "SELECT seconds FROM inventory_playtime WHERE app = ? AND user = ?",
        (app, user),
    )?;
    let since = client
        .features
        .inventory
        .session
        .playing_since
        .filter(|_| (user, app) == (client.user, client.app_id));
    Ok(stored.unwrap_or(0) + since.map_or(0, |since| client.now() - since))
}

pub fn end_play(client: &mut Client) -> Result<()> {
    if client.is_server {
        return Ok(());
    }
    let seconds = client
        .features
        .inventory
        .session
        .playing_since
        .take()
        .map_or(0, |since| client.now() - since);
    let sql = "INSERT INTO inventory_playtime VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET seconds = seconds + ?3";
    client
        .world
        .run(sql, (client.app_id, client.user, seconds))
        .map(drop)
}

fn seconds(minutes: u32) -> i64 {
    i64::from(minutes) * 60
}

pub fn is_manual(definition: &Definition) -> bool {
    definition
        .promos
        .iter()
        .any(|rule| matches!(rule, Promo::Manual))
}

/// A manual rule counts only where the item is asked for `by_name`.
pub fn is_eligible(
    client: &Client,
    user: u64,
    definition: &Definition,
    by_name: bool,
) -> Result<bool> {
    if definition.promos.is_empty() || definition.flag("granted_manually") && !by_name {
        return Ok(false);
    }
    let sql = "SELECT max(at) FROM inventory_grants WHERE app = ? AND user = ? AND definition = ? AND kind = 'promo'";
    let last: Option<i64> = client
        .world
        .value(sql, (client.app_id, user, definition.id))?
        .flatten();
    let interval = definition
        .number("drop_interval")
        .filter(|&minutes| minutes > 0);
    for rule in &definition.promos {
        let holds = match rule {
            Promo::Manual => {
                by_name
                    && definition.text("drop_start_time") <= stamp(client)?.as_str()
                    && last.is_none_or(|last| {
                        interval.is_some_and(|minutes| client.now() - last >= seconds(minutes))
                    })
            }
            _ if last.is_some() => false,
            Promo::Owns(app) => licenses::owns(client, user, *app)?,
            Promo::Achievement(name) => user_stats::has_achievement(client, user, name)?,
            Promo::Played { app, minutes } => playtime(client, user, *app)? >= seconds(*minutes),
        };
        if holds {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Economy<'_> {
    fn record(
        &mut self,
        id: i32,
        kind: &str,
        counter: Option<i32>,
        played: Option<i64>,
    ) -> Result<()> {
        let row = (
            self.client.app_id,
            self.user,
            id,
            kind,
            counter,
            self.client.now(),
            played,
        );
        self.client.world.run(
            "INSERT INTO inventory_grants VALUES (?, ?, ?, ?, ?, ?, ?)",
            row,
        )?;
        self.grant(id, 1, kind)
    }

    /// The given promotional items, or all that need not be asked for by name.
    pub fn grant_promos(&mut self, only: Option<&[i32]>) -> Result<()> {
        let all: Vec<_> = self.schema.definitions.keys().copied().collect();
        for &id in only.unwrap_or(&all) {
            if is_eligible(self.client, self.user, self.schema.get(id)?, only.is_some())? {
                self.record(id, "promo", None, None)?;
            }
        }
        Ok(())
    }

    pub fn trigger_drop(&mut self, id: i32) -> Result<()> {
        let (client, definition) = (self.client, self.schema.get(id)?);
        if definition.kind != Kind::PlaytimeGenerator {
            return Err(refusal(
                EResult::InvalidParam,
                format!("definition {id} is no playtimegenerator."),
            ));
        }
        let app = &client.features.inventory.settings;
        let is_given = |field: &&str| !definition.text(field).is_empty();
        let own_fields = [
            "drop_interval",
            "use_drop_window",
            "drop_window",
            "drop_max_per_window",
        ];
        let counter = if own_fields.iter().any(is_given) {
            id
        } else {
            0
        };
        let interval = definition
            .number("drop_interval")
            .unwrap_or(app.drop_interval);
        let window = match definition.text("use_drop_window") {
            "true" => definition.number("drop_window").unwrap_or(app.drop_window),
            "false" => 0,
            _ => app.drop_window,
        };
        let per_window = definition
            .number("drop_max_per_window")
            .or(app.drop_max_per_window)
            .unwrap_or(1);
        let limit = definition
            .flag("use_drop_limit")
            .then(|| definition.number("drop_limit").unwrap_or(0));

        let sql = "
            SELECT coalesce(max(played) FILTER (WHERE counter = ?3), 0), count(*) FILTER (WHERE counter = ?3 AND at > ?4),
                count(*) FILTER (WHERE definition = ?5)
            FROM inventory_grants WHERE app = ?1 AND user = ?2 AND kind = 'playtime'";
        let values = (
            client.app_id,
            self.user,
            counter,
            client.now() - seconds(window),
            id,
        );
        let (played_then, in_window, ever): (i64, u32, u32) =
            client.world.row(sql, values)?.unwrap_or_default();
        let played = playtime(client, self.user, client.app_id)?;
        let is_due = played - played_then >= seconds(interval)
            && (window == 0 || in_window < per_window.clamp(1, MAX_DROPS_PER_WINDOW))
            && limit.is_none_or(|limit| ever < limit);
        if is_due {
            self.record(id, "playtime", Some(counter), Some(played))
        } else {
            Ok(())
        }
    }
}
