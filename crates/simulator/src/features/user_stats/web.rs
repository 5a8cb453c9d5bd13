//! The Web API's `ISteamUserStats`.

use super::{
    global,
    schema::{Achievement, Stat},
    server,
};
use crate::{
    features::{
        http::{Params, Reply, Route},
        users::profiles,
    },
    prelude::*,
};
use serde_json::{Map, Value, json};
use std::collections::BTreeMap;

pub const ROUTES: &[Route] = &[
    ("GET", "ISteamUserStats/GetSchemaForGame/v2", get_schema),
    (
        "GET",
        "ISteamUserStats/GetPlayerAchievements/v1",
        get_achievements,
    ),
    ("POST", "ISteamUserStats/SetUserStatsForGame/v1", set),
    ("GET", "ISteamUserStats/GetUserStatsForGame/v2", get_stats),
    (
        "GET",
        "ISteamUserStats/GetGlobalStatsForGame/v1",
        get_totals,
    ),
    (
        "GET",
        "ISteamUserStats/GetGlobalAchievementPercentagesForApp/v2",
        get_percentages,
    ),
    (
        "GET",
        "ISteamUserStats/GetNumberOfCurrentPlayers/v1",
        get_player_count,
    ),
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

fn refuse(status: u16, error: &str) -> Result<Reply> {
    let body = json!({ "playerstats": { "error": error, "success": false } });
    Ok(Reply::with_status(status, &body))
}

fn get_achievements(client: &mut Client, params: &Params) -> Result<Reply> {
    let (user, schema) = (params.player(client)?, &client.features.user_stats.schema);
    if schema.stats.is_empty() && schema.achievements.is_empty() {
        return refuse(400, "Requested app has no stats");
    }
    if profiles::is_private(client, user)? {
        return refuse(403, "Profile is not public");
    }
    let unlocked = server::load(client, user)?.achievements;
    let wants_texts = !params.bytes("l").is_empty();
    let describe = |(name, it): (&String, &Achievement)| {
        let time = unlocked.get(name);
        let mut described = json!({ "apiname": name, "achieved": u8::from(time.is_some()), "unlocktime": time.unwrap_or(&0) });
        if wants_texts {
            described["name"] = it.display_name.as_deref().unwrap_or(name).into();
            described["description"] = if it.hidden { "" } else { &it.description }.into();
        }
        described
    };
    Reply::ok(json!({ "playerstats": {
        "steamID": user.to_string(), "gameName": game_name(client),
        "achievements": Vec::from_iter(schema.achievements.iter().map(describe)), "success": true,
    } }))
}

/// A whole number is written without a fraction.
fn number(value: f64) -> Value {
    if value.fract() == 0.0 {
        (value as i64).into()
    } else {
        value.into()
    }
}

/// Has only what the player has set or unlocked, and leaves an empty list out.
fn get_stats(client: &mut Client, params: &Params) -> Result<Reply> {
    let user = params.player(client)?;
    if profiles::is_private(client, user)? {
        return Ok(Reply::with_status(403, &json!({})));
    }
    let progress = server::load(client, user)?;
    let mut found = json!({ "steamID": user.to_string(), "gameName": game_name(client) });
    if !progress.stats.is_empty() {
        let stats = progress.stats.iter();
        found["stats"] = stats
            .map(|(name, it)| json!({ "name": name, "value": number(it.value) }))
            .collect();
    }
    if !progress.achievements.is_empty() {
        let names = progress.achievements.keys();
        found["achievements"] = names
            .map(|name| json!({ "name": name, "achieved": 1 }))
            .collect();
    }
    Reply::ok(json!({ "playerstats": found }))
}

fn get_totals(client: &mut Client, params: &Params) -> Result<Reply> {
    let mut totals = Map::new();
    for index in 0..params.need::<u32>("count")? {
        let name: String = params.need(&format!("name[{index}]"))?;
        let stat = client.features.user_stats.schema.stats.get(&name);
        if !stat.is_some_and(|stat| stat.aggregated) {
            let error = format!("Stat '{name}' is not an aggregated stat");
            return Reply::ok(
                json!({ "response": { "result": EResult::InvalidParam.0, "error": error } }),
            );
        }
        let total = global::sum(client, &name)?.to_string();
        totals.insert(name, json!({ "total": total }));
    }
    Reply::ok(json!({ "response": { "globalstats": totals, "result": 1 } }))
}

fn get_percentages(client: &mut Client, params: &Params) -> Result<Reply> {
    if params.need::<u64>("gameid")? != u64::from(client.app_id) {
        return Ok(Reply::with_status(403, &json!({})));
    }
    let shares: BTreeMap<_, _> = global::percentages(client)?.into_iter().collect();
    let names = client.features.user_stats.schema.achievements.keys();
    let mut all =
        Vec::from_iter(names.map(|name| (name, shares.get(name).copied().unwrap_or(0.0))));
    all.sort_by(|first, second| second.1.total_cmp(&first.1));
    // As text, the harder case for a reader.
    let describe = |(name, percent)| json!({ "name": name, "percent": format!("{percent:.1}") });
    let achievements = Vec::from_iter(all.into_iter().map(describe));
    Reply::ok(json!({ "achievementpercentages": { "achievements": achievements } }))
}

fn get_player_count(client: &mut Client, _: &Params) -> Result<Reply> {
    let count = client.features.user_stats.other_players + 1;
    Reply::ok(json!({ "response": { "player_count": count, "result": 1 } }))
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
