//! The Web API's `ISteamUserStats`.

use super::{
    schema::{Achievement, Stat},
    server,
};
use crate::{
    features::http::{Params, Reply, Route},
    prelude::*,
};
use serde_json::json;
use std::collections::BTreeMap;

pub const ROUTES: &[Route] = &[
    ("GET", "ISteamUserStats/GetSchemaForGame/v2", get_schema),
    (
        "GET",
        "ISteamUserStats/GetPlayerAchievements/v1",
        get_achievements,
    ),
    ("POST", "ISteamUserStats/SetUserStatsForGame/v1", set),
];

/// Valve gives this placeholder even for some released games.
fn game_name(client: &Client) -> String {
    format!("ValveTestApp{}", client.app_id)
}

fn get_schema(client: &mut Client, params: &Params) -> Result<Reply> {
    let schema = &client.features.user_stats.schema;
    let stat = |(name, it): (_, &Stat)| json!({ "name": name, "defaultvalue": it.default, "displayName": "" });
    let achievement = |(name, it): (_, &Achievement)| {
        let icon = |suffix| format!("{}/icons/{name}{suffix}.jpg", params.origin);
        let mut described = json!({
            "name": name, "defaultvalue": 0, "displayName": it.display_name.as_ref().unwrap_or(name),
            "hidden": u8::from(it.hidden), "icon": icon(""), "icongray": icon("_gray"),
        });
        if !it.hidden {
            described["description"] = it.description.as_str().into();
        }
        described
    };
    let mut game = json!({});
    let achievements = Vec::from_iter(schema.achievements.iter().map(achievement));
    for (kind, list) in [
        ("achievements", achievements),
        ("stats", schema.stats.iter().map(stat).collect()),
    ] {
        if !list.is_empty() {
            (game["gameName"], game["gameVersion"]) = (game_name(client).into(), "1".into());
            game["availableGameStats"][kind] = list.into();
        }
    }
    Reply::ok(json!({ "game": game }))
}

fn get_achievements(client: &mut Client, params: &Params) -> Result<Reply> {
    let (user, schema) = (params.player(client)?, &client.features.user_stats.schema);
    if schema.stats.is_empty() && schema.achievements.is_empty() {
        let body =
            json!({ "playerstats": { "error": "Requested app has no stats", "success": false } });
        return Ok(Reply::with_status(400, &body));
    }
    let unlocked = server::load(client, user)?.achievements;
    let describe = |name| {
        let time = unlocked.get(name);
        json!({ "apiname": name, "achieved": u8::from(time.is_some()), "unlocktime": time.unwrap_or(&0) })
    };
    Reply::ok(json!({ "playerstats": {
        "steamID": user.to_string(), "gameName": game_name(client),
        "achievements": Vec::from_iter(schema.achievements.keys().map(describe)), "success": true,
    } }))
}

fn set(client: &mut Client, params: &Params) -> Result<Reply> {
    let outcome = |result: EResult| Reply::ok(json!({ "result": { "result": result.0 } }));
    let (user, schema) = (
        params.player(client)?.to_string(),
        &client.features.user_stats.schema,
    );
    let (mut stats, mut achievements) = (BTreeMap::new(), BTreeMap::new());
    for index in 0..params.need::<u32>("count")? {
        let name: String = params.need(&format!("name[{index}]"))?;
        let value: u32 = params.need(&format!("value[{index}]"))?;
        if schema.stats.contains_key(&name) {
            stats.insert(name, f64::from(value as i32));
        } else if schema.achievements.contains_key(&name) {
            achievements.insert(name, value != 0);
        } else {
            return outcome(EResult::InvalidParam);
        }
    }
    server::set_stats(client, user.clone(), stats)?;
    server::set_achievements(client, user, achievements)?;
    outcome(EResult::OK)
}
