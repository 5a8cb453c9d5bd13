//! Valve's Web API, answered from the world. `lib/simulator/web-api/` carries the requests and checks the key.

mod notifications;
mod params;
mod purchases;
mod users;

pub use params::Params;
pub use purchases::answer as answer_purchase;

use crate::{
    features::{inventory, leaderboards, user_stats},
    prelude::*,
};
use notifications::{get_notifications, open_notification, set_notifications_allowed};
use purchases::{_approve_checkout, get_purchase_prompts};
use serde::Serialize;
use serde_json::{Value, json};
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
    commands: commands![
        _answer_web_request(request),
        _approve_checkout(transaction_id),
        get_notifications(user, language),
        open_notification(session_id),
        set_notifications_allowed(user, allowed),
        get_purchase_prompts(),
    ],
    ..Feature::NONE
};

/// A verb, a path and what answers it. `InvalidArgument` becomes a 400, and an error that is named after an
/// `EResult` an empty 200 with that `x-eresult`.
pub type Route = (
    &'static str,
    &'static str,
    fn(&mut Client, &Params) -> Result<Reply>,
);

const ROUTES: &[&[Route]] = &[
    users::ROUTES,
    notifications::ROUTES,
    purchases::ROUTES,
    leaderboards::web::ROUTES,
    user_stats::web::ROUTES,
    inventory::web::ROUTES,
];

#[derive(Serialize)]
pub struct Reply {
    status: u16,
    eresult: Option<i32>,
    /// As text, so that JavaScript rounds no number on the way.
    json: Option<String>,
    /// What the error page says, if there is no JSON.
    problem: Option<String>,
}

impl Reply {
    pub fn with_status(status: u16, body: &Value) -> Self {
        Self {
            status,
            eresult: None,
            json: Some(format!("{body:#}")),
            problem: None,
        }
    }

    pub fn ok(body: Value) -> Result<Self> {
        Ok(Self::with_status(200, &body))
    }

    /// As the interfaces that are named `*Service` answer.
    pub fn service(result: EResult, response: Value) -> Result<Self> {
        Ok(Self {
            eresult: Some(result.0),
            ..Self::with_status(200, &json!({ "response": response }))
        })
    }

    fn page(status: u16, problem: String) -> Result<Self> {
        Ok(Self {
            status,
            eresult: None,
            json: None,
            problem: Some(problem),
        })
    }
}

#[derive(Deserialize)]
struct Request {
    verb: String,
    origin: String,
    path: String,
    fields: HashMap<String, Blob>,
}

/// The `EResult` that an error is named after.
pub fn result_of(error: &Error) -> Option<EResult> {
    EResult::NAMES
        .iter()
        .find(|(_, name)| *name == error.code)
        .map(|(result, _)| *result)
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

fn _answer_web_request(client: &mut Client, request: Request) -> Result<Reply> {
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
