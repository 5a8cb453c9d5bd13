//! The way in from JavaScript. Arguments and results are JSON; [`table`] has the controls.

use super::{AppOptions, Client, Error, Result, World, entry::CLIENT, parse, table};
use crate::features::names;
use napi_derive::napi;
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Map, Value, json};
use std::path::PathBuf;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Options {
    user: Option<String>,
    dir: PathBuf,
    seed: Option<u64>,
    app: Option<Map<String, Value>>,
}

/// `lib/simulator/json.ts` returns the value, or throws the error as a `SteamError`.
fn reply(outcome: Result<Value>) -> String {
    let reply = match outcome {
        Ok(value) => json!({ "value": value }),
        Err(error) => json!({ "error": error }),
    };
    reply.to_string()
}

fn from_json<T: DeserializeOwned>(name: &str, json: &str) -> Result<T> {
    let value =
        serde_json::from_str(json).map_err(|error| Error::invalid(format!("{name}: {error}.")))?;
    parse(name, value)
}

fn check_idle(client: Option<&Client>) -> Result<()> {
    match client {
        Some(client) if client.has_session => Err(Error::new(
            "InvalidState",
            "the game is still running. Call steam.shutdown() first.",
        )),
        _ => Ok(()),
    }
}

fn open_world(options: &str) -> Result<Value> {
    let options: Options = from_json("options", options)?;
    let mut slot = CLIENT.lock();
    check_idle(slot.as_ref())?;

    let world = World::open(&options.dir)?;
    let user = options.user.as_deref().unwrap_or("player");
    let app = AppOptions(options.app.unwrap_or_default());
    let client = slot.insert(Client::new(world, user, options.seed.unwrap_or(0), app)?);

    let controls = table::public_controls();
    let names: Vec<_> = controls.iter().map(|control| control.name).collect();
    Ok(
        json!({ "steamId": client.user.to_string(), "controls": names, "warnings": client.warnings }),
    )
}

fn close_world() -> Result<Value> {
    let mut slot = CLIENT.lock();
    check_idle(slot.as_ref())?;
    *slot = None;
    Ok(Value::Null)
}

fn run_control(name: &str, arguments: &str) -> Result<Value> {
    let Some(control) = table::find(name) else {
        return Err(Error::not_found(format!("there is no control {name}.")));
    };
    let mut arguments = table::Arguments(from_json("arguments", arguments)?);
    let mut slot = CLIENT.lock();
    let Some(client) = slot.as_mut() else {
        return Err(Error::new("ShutDown", "the simulator has been closed."));
    };
    (control.run)(client, &mut arguments)
}

#[napi]
pub const VERSION: &str = env!("PACKAGE_VERSION");

/// Gives the simulator a world, in place of any that it had.
#[napi]
pub fn open(options: String) -> String {
    reply(open_world(&options))
}

#[napi]
pub fn close() -> String {
    reply(close_world())
}

#[napi]
pub fn control(name: String, arguments: String) -> String {
    reply(run_control(&name, &arguments))
}

/// The table of controls and app options. Needs no world.
#[napi]
pub fn describe() -> String {
    reply(serde_json::to_value(table::describe()).map_err(Error::from))
}

/// Needs no world.
#[napi]
pub fn read_names(files: String) -> String {
    reply(from_json("files", &files).and_then(names::read))
}
