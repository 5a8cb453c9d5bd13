//! Valve's Web API, answered from the world. `lib/simulator/web-api/` carries the requests and checks the key.

mod notifications;
mod purchases;
mod users;

use crate::{
    features::{
        http::{Params, Reply, Route, result_of},
        inventory, leaderboards, user_stats,
    },
    prelude::*,
};
use serde_json::json;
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

const ROUTES: &[&[Route]] = &[
    users::ROUTES,
    notifications::ROUTES,
    purchases::ROUTES,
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
            // Its methods are about any app, or none.
            if !name.starts_with("ISteamUser/") && params.need::<u32>("appid")? != client.app_id {
                return Reply::page(
                    403,
                    format!("Access is denied. This key is for app {}.", client.app_id),
                );
            }
            answer(client, &params)
        });
    outcome.or_else(|error| match result_of(&error) {
        Some(result) => Reply::service(result, json!({})),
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
