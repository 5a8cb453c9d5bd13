//! The way in from JavaScript. Arguments and results are JSON; [`table`] has the controls.

use super::{
    AppOptions, Client, Error, Result, World, parse,
    seats::{self, SEATS, Seat},
    table, temporary,
};
use crate::features::{names, pokes};
use napi::Env;
use napi_derive::napi;
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Map, Value, json};
use std::path::{Path, PathBuf};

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

fn replace_client(seat: Seat, client: Option<Client>) -> Result<()> {
    let mut seats = SEATS.lock();
    if let Some(earlier) = seats.get(seat) {
        earlier.check_idle()?;
    }
    let earlier = seats.replace(seat, client);
    drop(seats);
    drop(earlier);
    Ok(())
}

fn open_world(seat: Seat, options: &str) -> Result<Value> {
    let options: Options = from_json("options", options)?;
    if let Some(earlier) = SEATS.lock().get(seat) {
        earlier.check_idle()?;
    }

    // Without the lock, so that the players of other threads go on meanwhile.
    let world = World::open(&options.dir)?;
    temporary::note_use(&options.dir);
    let user = options.user.as_deref().unwrap_or("player");
    let app = AppOptions(options.app.unwrap_or_default());
    let client = Client::new(world, user, options.seed.unwrap_or(0), app)?;

    let controls = table::public_controls();
    let names: Vec<_> = controls.iter().map(|control| control.name).collect();
    let opened = json!({
        "steamId": client.user.to_string(),
        "appId": client.app_id,
        "controls": names,
        "warnings": client.warnings,
    });
    replace_client(seat, Some(client))?;
    seats::direct_to(seat as usize);
    Ok(opened)
}

fn run_control(seat: Seat, name: &str, arguments: &str) -> Result<Value> {
    let Some(control) = table::find(name) else {
        return Err(Error::not_found(format!("there is no control {name}.")));
    };
    let arguments = table::Arguments(from_json("arguments", arguments)?);
    let mut seats = SEATS.lock();
    let Some(client) = seats.get(seat) else {
        return Err(Error::new("ShutDown", "the simulator has been closed."));
    };
    pokes::run_where_it_belongs(client, control, arguments)
}

#[napi]
pub const VERSION: &str = env!("PACKAGE_VERSION");

/// Makes an empty seat. When this thread ends, the seat's world is closed, and removed if it is temporary.
#[napi]
pub fn add_seat(env: Env) -> napi::Result<Seat> {
    let seat = SEATS.lock().add();
    // Clean-up hooks run last to first, so by then the addon has ended its session.
    env.add_env_cleanup_hook(seat, |seat| {
        replace_client(seat, None).ok();
        temporary::remove_all_of(seat);
    })?;
    Ok(seat)
}

/// Says whose session the addon is about to start or end.
#[napi]
pub fn address(seat: Seat) {
    seats::direct_to(seat as usize);
}

/// Does the same for the clean-up hook that the addon has just added.
#[napi]
pub fn address_at_exit(env: Env, seat: Seat) -> napi::Result<()> {
    env.add_env_cleanup_hook(seat, address).map(drop)
}

/// Puts a player in a seat, in place of any that was there.
#[napi]
pub fn open(seat: Seat, options: String) -> String {
    reply(open_world(seat, &options))
}

#[napi]
pub fn close(seat: Seat) -> String {
    reply(replace_client(seat, None).map(|()| Value::Null))
}

#[napi]
pub fn control(seat: Seat, name: String, arguments: String) -> String {
    reply(run_control(seat, &name, &arguments))
}

#[napi]
pub fn adopt_temporary_folder(seat: Seat, path: String) {
    temporary::adopt(seat, path.into());
}

#[napi]
pub fn remove_temporary_folder(path: String) {
    temporary::remove(Path::new(&path));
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
