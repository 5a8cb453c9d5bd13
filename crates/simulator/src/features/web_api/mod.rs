//! Valve's Web API, answered from the world. `lib/simulator/web-api/` carries the requests and checks the key.

mod bans;
mod builds;
mod buyers;
mod notifications;
mod purchases;
mod refunds;
pub mod server_accounts;
mod shared_files;
mod subscriptions;
mod users;

use crate::{
    features::{
        http::{Params, Reply, Route, result_of},
        inventory, leaderboards, user_stats, workshop,
    },
    prelude::*,
};
use std::collections::HashMap;

pub const FEATURE: Feature = Feature {
    // `title`, `players` and `items` are JSON in the Web API's own form. A caller's 64-bit numbers are kept as text,
    // since SQLite's have a sign. The ids that Steam gives start above 2^53.
    tables: "
        CREATE TABLE notification_sessions (
            id INTEGER PRIMARY KEY AUTOINCREMENT, app, context TEXT NOT NULL, title TEXT NOT NULL, players TEXT NOT NULL,
            created INTEGER NOT NULL, updated INTEGER NOT NULL
        );
        CREATE TABLE notification_permissions (app, user, allowed INTEGER NOT NULL, PRIMARY KEY (app, user));
        CREATE TABLE purchases (
            id INTEGER PRIMARY KEY AUTOINCREMENT, app, is_sandbox INTEGER NOT NULL, order_id TEXT NOT NULL, user,
            status TEXT NOT NULL, currency TEXT NOT NULL, items TEXT NOT NULL, is_web INTEGER NOT NULL,
            created INTEGER NOT NULL, UNIQUE (app, is_sandbox, order_id)
        );
        INSERT INTO sqlite_sequence VALUES ('notification_sessions', 5000000000000000000), ('purchases', 6000000000000000000);
    ",
    ..Feature::NONE
};

/// A purchase's `updated` is when its status last changed. An agreement's `terms` are a `subscriptions::Terms`, and
/// a cheat report's `details` are in the Web API's own form, both as JSON.
pub const ADDED_IN_FORMAT_2: &str = "
    ALTER TABLE purchases ADD COLUMN updated INTEGER;
    UPDATE purchases SET updated = created;
    CREATE TABLE buyers (user INTEGER PRIMARY KEY, country TEXT, us_state TEXT, currency TEXT, status TEXT);
    CREATE TABLE agreements (
        id INTEGER PRIMARY KEY, app, is_sandbox INTEGER NOT NULL, user, is_active INTEGER NOT NULL, terms TEXT NOT NULL
    );
    CREATE TABLE cheat_reports (id INTEGER PRIMARY KEY, app, user, at INTEGER NOT NULL, details TEXT NOT NULL);
    CREATE TABLE deleted_accounts (id INTEGER PRIMARY KEY, user UNIQUE);
    CREATE TABLE server_accounts (
        id INTEGER PRIMARY KEY, app, token TEXT NOT NULL, memo TEXT NOT NULL, is_deleted INTEGER NOT NULL DEFAULT 0
    );
";

/// The starts of the paths whose methods are about any app, or name none.
const NOT_OF_ONE_APP: &[&str] = &[
    "ISteamUser/",
    "ISteamUserAuth/",
    "IGameServersService/",
    "ISteamRemoteStorage/GetPublishedFileDetails/",
    "ISteamUserStats/GetGlobalAchievementPercentagesForApp/",
];

const ROUTES: &[&[Route]] = &[
    users::ROUTES,
    notifications::ROUTES,
    purchases::ROUTES,
    buyers::ROUTES,
    refunds::ROUTES,
    subscriptions::ROUTES,
    bans::ROUTES,
    builds::ROUTES,
    server_accounts::ROUTES,
    shared_files::ROUTES,
    workshop::web::ROUTES,
    leaderboards::web::ROUTES,
    user_stats::web::ROUTES,
    inventory::web::ROUTES,
];

#[derive(Deserialize, JsonSchema)]
struct Request {
    verb: String,
    origin: String,
    path: String,
    fields: HashMap<String, Blob>,
}

/// In RFC 3339.
fn format_time(client: &Client, seconds: i64) -> Result<String> {
    Ok(client
        .world
        .value(
            "SELECT strftime('%Y-%m-%dT%H:%M:%SZ', ?, 'unixepoch')",
            [seconds],
        )?
        .unwrap_or_default())
}

/// Reads a time in RFC 3339, or a day such as `2026-01-02`.
fn parse_time(client: &Client, text: &str) -> Result<i64> {
    let seconds: Option<Option<i64>> = client.world.value("SELECT unixepoch(?)", [text])?;
    seconds
        .flatten()
        .ok_or_else(|| Error::invalid(format!("'{text}' is not a time")))
}

/// Answers one request that the simulator's HTTP server has received.
#[control(WebApi, internal)]
fn answer_web_request(client: &mut Client, request: Request) -> Result<Reply> {
    let path = request.path.trim_matches('/').replace("/v000", "/v");
    let is_sandbox = path.starts_with("ISteamMicroTxnSandbox/");
    let path = path.replacen("ISteamMicroTxnSandbox/", "ISteamMicroTxn/", 1);
    let Some((verb, name, answer)) = ROUTES
        .iter()
        .copied()
        .flatten()
        .find(|it| it.1.eq_ignore_ascii_case(&path))
    else {
        return Reply::page(404, format!("The simulator does not serve {path}."));
    };
    if *verb != request.verb {
        return Reply::page(
            405,
            format!("This API must be called with a HTTP {verb} request"),
        );
    }
    let outcome =
        Params::new(name, request.fields, request.origin, is_sandbox).and_then(|params| {
            let is_of_one_app = !NOT_OF_ONE_APP.iter().any(|start| name.starts_with(start));
            if is_of_one_app && params.need::<u32>("appid")? != client.app_id {
                return Reply::page(
                    403,
                    format!("Access is denied. This key is for app {}.", client.app_id),
                );
            }
            if name.starts_with("ISteamMicroTxn/") {
                subscriptions::renew_those_due(client)?;
            }
            answer(client, &params)
        });
    outcome.or_else(|error| match result_of(&error) {
        Some(result) => Reply::refusal(result, error.message),
        None => Reply::page(
            if error.code == "InvalidArgument" {
                400
            } else {
                500
            },
            error.message,
        ),
    })
}

pub const ADDED_IN_FORMAT_3: &str =
    "ALTER TABLE server_accounts ADD COLUMN last_logon INTEGER NOT NULL DEFAULT 0;";
