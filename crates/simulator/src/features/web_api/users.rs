//! `ISteamUserAuth` and `ISteamUser`.

use super::format_time;
use crate::{
    features::{
        http::{Params, Reply, Route},
        licenses,
        users::profiles,
    },
    prelude::*,
};
use serde_json::json;

pub const ROUTES: &[Route] = &[
    (
        "GET",
        "ISteamUserAuth/AuthenticateUserTicket/v1",
        authenticate,
    ),
    ("GET", "ISteamUser/CheckAppOwnership/v4", check_ownership),
    ("GET", "ISteamUser/GetPlayerSummaries/v2", get_summaries),
];

const MAX_SUMMARIES: usize = 100;

/// Only this process's own player can have borrowed the game.
fn owner(client: &mut Client, user: u64, app: u32) -> Result<u64> {
    if (user, app) == (client.user, client.app_id) {
        Apps::get_app_owner(client)
    } else {
        Ok(user)
    }
}

fn authenticate(client: &mut Client, params: &Params) -> Result<Reply> {
    let refuse = |code: u8, text| {
        Reply::ok(json!({ "response": { "error": { "errorcode": code, "errordesc": text } } }))
    };
    let hex: String = params.need("ticket")?;
    if hex.is_empty() || !hex.bytes().all(|digit| digit.is_ascii_hexdigit()) {
        return refuse(3, "Invalid parameter");
    }
    let sql = "
        SELECT user FROM tickets WHERE data = unhex(?) AND app = ? AND kind = 'webApi' AND state = 'valid'
        AND coalesce(identity, '') = ?";
    let identity: String = params.get("identity")?.unwrap_or_default();
    let Some(user) = client
        .world
        .value::<u64>(sql, (hex, client.app_id, identity))?
    else {
        return refuse(101, "Invalid ticket");
    };
    let ban = profiles::load(client, user)?.ban;
    Reply::ok(json!({ "response": { "params": {
        "result": "OK", "steamid": user.to_string(), "ownersteamid": owner(client, user, client.app_id)?.to_string(),
        "vacbanned": ban.as_deref() == Some("vac"), "publisherbanned": ban.as_deref() == Some("publisher"),
    } } }))
}

fn check_ownership(client: &mut Client, params: &Params) -> Result<Reply> {
    let (user, app) = (params.player(client)?, params.need("appid")?);
    let owner = owner(client, user, app)?;
    let owns = owner != user || licenses::owns(client, user, app)?;
    // The world keeps no time of purchase, so the game's is given.
    let since = Apps::get_earliest_purchase_unix_time(client, client.app_id)?;
    Reply::ok(json!({ "appownership": {
        "ownsapp": owns, "permanent": owns && owner == user,
        "timestamp": format_time(client, if owns { since.into() } else { 0 })?, "timeexpires": "never",
        "ownersteamid": if owns { owner } else { 0 }.to_string(), "sitelicense": false, "timedtrial": false,
        "usercanceled": false, "result": "OK",
    } }))
}

fn get_summaries(client: &mut Client, params: &Params) -> Result<Reply> {
    let ids: String = params.need("steamids")?;
    let ids: Vec<u64> = ids
        .split(',')
        .filter_map(|id| id.parse().ok())
        .take(MAX_SUMMARIES)
        .collect();
    let mut players = Vec::new();
    // Valve keeps no order.
    for user in ids.into_iter().rev() {
        let Some(name) = profiles::names(client, user)?.into_iter().next() else {
            continue;
        };
        let avatar = |size| format!("{}/avatars/{user}{size}.jpg", params.origin);
        players.push(json!({
            "steamid": user.to_string(), "communityvisibilitystate": 3, "profilestate": 1, "personaname": name,
            "profileurl": format!("{}/profiles/{user}/", params.origin),
            "avatar": avatar(""), "avatarmedium": avatar("_medium"), "avatarfull": avatar("_full"),
            "personastate": profiles::load(client, user)?.state.0,
        }));
    }
    Reply::ok(json!({ "response": { "players": players } }))
}
