//! What the world keeps of one player. It reads no file's content, since it runs several times a second.

use super::ask;
use crate::{features::user_stats, prelude::*};
use serde_json::{Value, json};

fn list_files(client: &Client, user: u64) -> Result<Vec<Value>> {
    let sql = "
        SELECT coalesce(spelling, name), length(data), modified_at FROM files
        LEFT JOIN file_spellings USING (app, user, name) WHERE app = ? AND user = ? ORDER BY name";
    let rows: Vec<(String, u64, i64)> = client.world.rows(sql, (client.app_id, user))?;
    let describe = |(name, size, at)| json!({ "name": name, "sizeBytes": size, "modifiedAt": at });
    Ok(rows.into_iter().map(describe).collect())
}

fn list_items(client: &Client, user: u64) -> Result<Vec<Value>> {
    let sql = "
        SELECT CAST(id AS TEXT), definition, quantity FROM inventory_items
        WHERE app = ? AND user = ? AND quantity > 0 ORDER BY id DESC";
    let rows: Vec<(String, i32, u32)> = client.world.rows(sql, (client.app_id, user))?;
    let describe = |(id, definition, quantity)| json!({ "itemId": id, "definitionId": definition, "quantity": quantity });
    Ok(rows.into_iter().map(describe).collect())
}

/// Returns a player's progress, files, items and invites, as a `PlayerView`.
#[control(Client, internal)]
fn view_player(client: &mut Client, user: String) -> Result<Value> {
    let user = client.world.player(&user)?;
    let progress = user_stats::load_progress(client, user)?;
    let stats = progress.stats.iter().map(|(name, stat)| (name, stat.value));
    Ok(json!({
        "unlocks": Vec::from_iter(&progress.achievements),
        "stats": Vec::from_iter(stats),
        "files": list_files(client, user)?,
        "items": list_items(client, user)?,
        "invites": ask(client, "getInvites", [user.to_string().into()])?,
    }))
}
