//! What a client holds in memory, and the world does not keep.

use super::ask;
use crate::{
    features::{input, inventory, networking, user_stats},
    prelude::*,
};
use serde_json::{Value, json};

/// Returns the state of this client and its latest activity, as a `GameView`.
#[control(Client, internal)]
fn view_game(client: &mut Client) -> Result<Value> {
    let checkouts: Vec<_> = inventory::list_checkouts(client)
        .map(|(order, cart)| json!({ "orderId": order.to_string(), "cart": cart }))
        .collect();
    let controllers: Vec<_> = input::list_plugged_in(client)
        .map(|(id, kind)| json!({ "id": id.to_string(), "type": kind }))
        .collect();
    Ok(json!({
        "isSteamRunning": client.is_running(),
        "online": client.online,
        "latencyMs": client.dispatch.latency.as_millis() as u64,
        "network": networking::get_conditions(client),
        "controllers": controllers,
        "checkouts": checkouts,
        "overlay": ask(client, "getOverlay", [])?["showing"],
        "actionSets": ask(client, "getActionManifest", [])?["sets"],
        "prompts": ask(client, "getPurchasePrompts", [])?,
        "activity": client.activity.entries(),
    }))
}

/// Returns the app's achievements, stats and item definitions, as a `Catalog`, or `null` if they are unknown.
#[control(Client, internal)]
fn view_catalog(client: &mut Client) -> Result<Value> {
    if !client.is_app_chosen && client.app_id != Client::SPACEWAR {
        // A watcher has followed the world to another app, and still has Spacewar's schema.
        return Ok(Value::Null);
    }
    let schema = user_stats::get_schema(client);
    let mut achievements = Vec::new();
    for (name, achievement) in &schema.achievements {
        let progress = achievement.progress.as_ref();
        achievements.push(json!({
            "name": name,
            "displayName": achievement.display_name,
            "description": achievement.description,
            "progress": progress.map(|it| json!({ "stat": it.stat, "min": it.min, "max": it.max })),
        }));
    }
    let mut stats = Vec::new();
    for (name, stat) in &schema.stats {
        stats.push(json!({ "name": name, "default": stat.default }));
    }
    let items: Vec<_> = inventory::list_definition_names(client)
        .map(|(id, name)| json!({ "definitionId": id, "name": name }))
        .collect();
    Ok(json!({ "achievements": achievements, "stats": stats, "items": items }))
}
