//! `ISteamUserAuth` and `ISteamUser`.

use super::format_time;
use crate::{
    features::{
        apps,
        http::{Params, Reply, Route},
        licenses,
        users::{self, profiles, storable},
    },
    prelude::*,
};
use serde_json::{Value, json};
use std::collections::BTreeSet;

pub const ROUTES: &[Route] = &[
    (
        "GET",
        "ISteamUserAuth/AuthenticateUserTicket/v1",
        authenticate,
    ),
    ("GET", "ISteamUser/CheckAppOwnership/v4", check_ownership),
    ("GET", "ISteamUser/GetPlayerSummaries/v2", get_summaries),
    (
        "GET",
        "ISteamUser/GetPublisherAppOwnership/v4",
        list_ownership,
    ),
    ("GET", "ISteamUser/GetFriendList/v1", list_friends),
    ("GET", "ISteamUser/ResolveVanityURL/v1", resolve_vanity_name),
    ("GET", "ISteamUser/GetDeletedSteamIDs/v1", list_deleted),
];

/// Valve does not say how many it gives at a time.
const DELETED_PER_PAGE: u32 = 100;

/// Only this simulator's own player can have borrowed the game.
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
    let sql = "SELECT user, app, identity FROM tickets WHERE data = unhex(?) AND kind = 'webApi' AND state = 'valid'";
    let Some((user, app, identity)) = client.world.row::<(u64, u32, Option<String>)>(sql, [hex])?
    else {
        return refuse(101, "Invalid ticket");
    };
    if app != params.need::<u32>("appid")? {
        return refuse(102, "Ticket for other app");
    }
    // A request that names no identity takes a ticket that was made for any service.
    let wanted = params.bytes("identity");
    if !wanted.is_empty() && wanted != identity.unwrap_or_default().as_bytes() {
        return refuse(105, "Ticket for other identity");
    }
    let ban = profiles::load(client, user)?.ban;
    Reply::ok(json!({ "response": { "params": {
        "result": "OK", "steamid": user.to_string(), "ownersteamid": owner(client, user, app)?.to_string(),
        "vacbanned": ban.as_deref() == Some("vac"), "publisherbanned": ban.as_deref() == Some("publisher"),
    } } }))
}

fn ownership(client: &mut Client, user: u64, app: u32) -> Result<Value> {
    let owner = owner(client, user, app)?;
    let owns = owner != user || licenses::owns(client, user, app)?;
    // The world keeps no time of purchase, so the game's is given.
    let since = Apps::get_earliest_purchase_unix_time(client, client.app_id)?;
    Ok(json!({
        "ownsapp": owns, "permanent": owns && owner == user,
        "timestamp": format_time(client, if owns { since.into() } else { 0 })?, "timeexpires": "never",
        "ownersteamid": if owns { owner } else { 0 }.to_string(), "sitelicense": false, "timedtrial": false,
        "usercanceled": false,
    }))
}

fn check_ownership(client: &mut Client, params: &Params) -> Result<Reply> {
    let user = params.player(client)?;
    let mut found = ownership(client, user, params.need("appid")?)?;
    found["result"] = "OK".into();
    Reply::ok(json!({ "appownership": found }))
}

/// The publisher's apps are the game, its DLC, and every app that a test has given to someone or taken away.
fn list_ownership(client: &mut Client, params: &Params) -> Result<Reply> {
    let user = params.player(client)?;
    let licensed = client
        .world
        .rows::<(u32,)>("SELECT DISTINCT app FROM licenses", [])?;
    let mut all: BTreeSet<u32> = licensed.into_iter().map(|(app,)| app).collect();
    all.insert(client.app_id);
    all.extend(apps::dlc_ids(client));
    let mut described = Vec::new();
    for app in all {
        let mut found = ownership(client, user, app)?;
        found["appid"] = app.into();
        if found["ownsapp"] == false {
            found["timestamp"] = "NIL".into();
        }
        described.push(found);
    }
    Reply::ok(json!({ "appownership": { "apps": described } }))
}

fn get_summaries(client: &mut Client, params: &Params) -> Result<Reply> {
    let mut players = Vec::new();
    for user in params.players(client)? {
        let Some(name) = profiles::names(client, user)?.into_iter().next() else {
            continue;
        };
        let is_private = profiles::is_private(client, user)?;
        let avatar = |size| format!("{}/avatars/{user}{size}.jpg", params.origin);
        players.push(json!({
            "steamid": user.to_string(), "communityvisibilitystate": if is_private { 1 } else { 3 },
            "profilestate": 1, "personaname": name,
            "profileurl": format!("{}/profiles/{user}/", params.origin),
            "avatar": avatar(""), "avatarmedium": avatar("_medium"), "avatarfull": avatar("_full"),
            "personastate": if is_private { 0 } else { profiles::load(client, user)?.state.0 },
        }));
    }
    Reply::ok(json!({ "response": { "players": players } }))
}

fn list_friends(client: &mut Client, params: &Params) -> Result<Reply> {
    let user = params.player(client)?;
    if profiles::is_private(client, user)? {
        return Ok(Reply::with_status(401, &json!({})));
    }
    let mut friends = Vec::new();
    for other in users::ids(client, "SELECT id FROM users ORDER BY id", [])? {
        if users::relationship(client, user, other)? == EFriendRelationship::Friend {
            // The world does not keep when a friendship began.
            friends.push(json!({ "steamid": other.to_string(), "relationship": "friend", "friend_since": 0 }));
        }
    }
    Reply::ok(json!({ "friendslist": { "friends": friends } }))
}

fn resolve_vanity_name(client: &mut Client, params: &Params) -> Result<Reply> {
    let sql = "SELECT user FROM profiles WHERE vanity_name = ? COLLATE NOCASE";
    let response = match client
        .world
        .value::<u64>(sql, [params.need::<String>("vanityurl")?])?
    {
        Some(user) => json!({ "steamid": user.to_string(), "success": 1 }),
        None => json!({ "success": EResult::NoMatch.0, "message": "No match" }),
    };
    Reply::ok(json!({ "response": response }))
}

fn list_deleted(client: &mut Client, params: &Params) -> Result<Reply> {
    let after = storable(params.need("rowversion")?);
    let sql = "SELECT id, user FROM deleted_accounts WHERE id > ? ORDER BY id LIMIT ?";
    let rows: Vec<(u64, u64)> = client.world.rows(sql, (after, DELETED_PER_PAGE))?;
    let last = rows.last().map_or(after, |(id, _)| *id);
    let describe =
        |(_, user): &(u64, u64)| json!({ "steamid": user.to_string(), "appid": client.app_id });
    let accounts = Vec::from_iter(rows.iter().map(describe));
    Reply::ok(json!({ "response": { "steamids": accounts, "rowversion": last.to_string() } }))
}

/// Adds a player to the Web API's list of deleted accounts. The rest of the world keeps the player.
#[control(WebApi)]
fn report_account_deleted(client: &mut Client, user: String) -> Result<()> {
    let sql = "INSERT OR IGNORE INTO deleted_accounts (user) VALUES (?)";
    client
        .world
        .run(sql, [client.world.player(&user)?])
        .map(drop)
}
