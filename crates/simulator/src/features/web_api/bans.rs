//! Cheat reports and game bans: `ICheatReportingService`, and `ISteamUser/GetPlayerBans`.

use crate::{
    features::{
        http::{Params, Reply, Route},
        users::storable,
    },
    prelude::*,
};
use serde_json::{Value, json};

pub const ROUTES: &[Route] = &[
    ("GET", "ISteamUser/GetPlayerBans/v1", get_bans),
    (
        "POST",
        "ICheatReportingService/ReportPlayerCheating/v1",
        report,
    ),
    (
        "GET",
        "ICheatReportingService/GetCheatingReports/v1",
        list_reports,
    ),
    (
        "POST",
        "ICheatReportingService/RequestPlayerGameBan/v1",
        ban,
    ),
    (
        "POST",
        "ICheatReportingService/RemovePlayerGameBan/v1",
        unban,
    ),
];

const DAY: i64 = 86_400;
/// A shorter ban is a suspension, which a profile does not show.
const SHORTEST_SHOWN_BAN: i64 = 365 * DAY;
/// Valve does not say how many it gives at a time.
const REPORTS_PER_PAGE: u32 = 100;

fn get_bans(client: &mut Client, params: &Params) -> Result<Reply> {
    let mut players = Vec::new();
    for user in params.players(client)? {
        let sql = "SELECT coalesce(ban, 'none') FROM profiles WHERE user = ?";
        let stated: String = client.world.value(sql, [user])?.unwrap_or_default();
        let sql = "
            SELECT count(*), coalesce(?2 - max(started_at), 0) FROM game_bans
            WHERE user = ?1 AND (ends_at IS NULL OR ends_at > ?2 AND ends_at - started_at >= ?3)";
        let values = (user, client.now(), SHORTEST_SHOWN_BAN);
        let (game_bans, age): (u32, i64) = client.world.row(sql, values)?.unwrap_or_default();
        players.push(json!({
            "SteamId": user.to_string(), "CommunityBanned": false, "VACBanned": stated == "vac",
            "NumberOfVACBans": u8::from(stated == "vac"), "DaysSinceLastBan": age / DAY,
            "NumberOfGameBans": game_bans.max((stated == "publisher").into()), "EconomyBan": "none",
        }));
    }
    Reply::ok(json!({ "players": players }))
}

fn report(client: &mut Client, params: &Params) -> Result<Reply> {
    let user = params.player(client)?;
    let mut details = json!({ "steamid": user.to_string(), "timereport": client.now() });
    for name in ["steamidreporter", "appdata"] {
        details[name] = params.get::<u64>(name)?.unwrap_or(0).to_string().into();
    }
    for name in ["heuristic", "detection", "playerreport"] {
        details[name] = params.flag(name)?.unwrap_or(false).into();
    }
    details["gamemode"] = params.get::<u32>("gamemode")?.unwrap_or(0).into();
    let sql = "INSERT INTO cheat_reports VALUES (NULL, ?, ?, ?, ?) RETURNING id";
    let row = (client.app_id, user, client.now(), details.to_string());
    let id: u64 = client.world.value(sql, row)?.unwrap_or_default();
    Reply::service(
        EResult::OK,
        json!({ "steamid": user.to_string(), "reportid": id.to_string() }),
    )
}

fn list_reports(client: &mut Client, params: &Params) -> Result<Reply> {
    let sql = "
        SELECT id, details FROM cheat_reports
        WHERE app = ? AND at BETWEEN ? AND ? AND id >= ? AND user = coalesce(?, user) ORDER BY id LIMIT ?";
    let values = (
        client.app_id,
        params.need::<u32>("timebegin")?,
        params.need::<u32>("timeend")?,
        storable(params.need("reportidmin")?),
        params.get("steamid")?.map(storable),
        REPORTS_PER_PAGE,
    );
    let mut results = Vec::new();
    for (id, details) in client.world.rows::<(u64, String)>(sql, values)? {
        let mut details: Value = serde_json::from_str(&details)?;
        details["reportid"] = id.to_string().into();
        results.push(details);
    }
    let response = if results.is_empty() {
        json!({})
    } else {
        json!({ "results": results })
    };
    Reply::service(EResult::OK, response)
}

/// The ban begins at once, also where `delayban` asks for Valve's delay.
fn ban(client: &mut Client, params: &Params) -> Result<Reply> {
    let (user, report) = (params.player(client)?, storable(params.need("reportid")?));
    params.need::<String>("cheatdescription")?;
    let sql = "SELECT 1 FROM cheat_reports WHERE id = ? AND app = ? AND user = ?";
    if client
        .world
        .value::<bool>(sql, (report, client.app_id, user))?
        .is_none()
    {
        return Reply::refusal(
            EResult::InvalidParam,
            format!("Report {report} is not about this player"),
        );
    }
    let seconds: u32 = params.need("duration")?;
    let end = (seconds > 0).then(|| client.now() + i64::from(seconds));
    let row = (client.app_id, user, client.now(), end);
    client
        .world
        .run("REPLACE INTO game_bans VALUES (?, ?, ?, ?)", row)?;
    Reply::service(EResult::OK, json!({ "steamid": user.to_string() }))
}

fn unban(client: &mut Client, params: &Params) -> Result<Reply> {
    let (user, world) = (params.player(client)?, &client.world);
    world.run(
        "DELETE FROM game_bans WHERE app = ? AND user = ?",
        (client.app_id, user),
    )?;
    world.run(
        "UPDATE profiles SET ban = NULL WHERE user = ? AND ban = 'publisher'",
        [user],
    )?;
    Reply::service(EResult::OK, json!({ "steamid": user.to_string() }))
}
