//! The way in from JavaScript. Arguments and results are JSON; `lib/simulator/` has their types.

use super::{AppOptions, Client, Error, Result, World, entry::CLIENT, parse, table};
use crate::features::{FEATURES, names};
use heck::ToLowerCamelCase;
use napi_derive::napi;
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Map, Value, json};
use std::path::PathBuf;

pub type Command = (&'static str, fn(&mut Client, Vec<Value>) -> Result<Value>);

/// `commands![set_online(online)]` makes `fn set_online(client, online)` the control `sim.setOnline(online)`.
macro_rules! commands {
    ($($function:ident($($parameter:ident),*)),* $(,)?) => {
        &[$((stringify!($function), |client, _arguments| {
            let _next = &mut _arguments.into_iter();
            $(
                let name = heck::ToLowerCamelCase::to_lower_camel_case(stringify!($parameter));
                let $parameter = $crate::core::parse(&name, _next.next().unwrap_or_default())?;
            )*
            Ok(serde_json::to_value($function(client, $($parameter),*)?)?)
        })),*]
    };
}
pub(crate) use commands;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Options {
    user: Option<String>,
    dir: PathBuf,
    seed: Option<u64>,
    app: Option<Map<String, Value>>,
}

fn reply(outcome: Result<Value>) -> String {
    outcome
        .map_or_else(
            |error| json!({ "error": error }),
            |value| json!({ "value": value }),
        )
        .to_string()
}

fn from_json<T: DeserializeOwned>(name: &str, json: &str) -> Result<T> {
    parse(
        name,
        serde_json::from_str(json).map_err(|error| Error::invalid(format!("{name}: {error}.")))?,
    )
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

#[napi]
pub const VERSION: &str = env!("PACKAGE_VERSION");

/// Gives the simulator a world, in place of any that it had.
#[napi]
pub fn open(options: String) -> String {
    reply(from_json("options", &options).and_then(|options: Options| {
        let mut client = CLIENT.lock();
        check_idle(client.as_ref())?;
        let (user, app) = (
            options.user.as_deref().unwrap_or("player"),
            AppOptions(options.app.unwrap_or_default()),
        );
        let client = client.insert(Client::new(
            World::open(&options.dir)?,
            user,
            options.seed.unwrap_or(0),
            app,
        )?);
        // One that begins with `_` is for `lib/simulator/` itself.
        let commands = FEATURES
            .iter()
            .flat_map(|feature| feature.commands)
            .filter(|(name, _)| !name.starts_with('_'));
        let names: Vec<_> = commands
            .map(|(name, _)| name.to_lower_camel_case())
            .chain(
                table::public_controls()
                    .iter()
                    .map(|control| control.name.to_owned()),
            )
            .collect();
        Ok(json!({ "steamId": client.user.to_string(), "commands": names }))
    }))
}

#[napi]
pub fn close() -> String {
    let mut client = CLIENT.lock();
    reply(check_idle(client.as_ref()).map(|()| client.take().is_some().into()))
}

#[napi]
pub fn control(command: String, arguments: String) -> String {
    if let (Some(control), Some(client)) = (table::find(&command), CLIENT.lock().as_mut()) {
        let arguments = from_json("arguments", &arguments).map(table::Arguments);
        return reply(arguments.and_then(|mut arguments| (control.run)(client, &mut arguments)));
    }
    let mut commands = FEATURES.iter().flat_map(|feature| feature.commands);
    let command = commands.find(|(name, _)| name.to_lower_camel_case() == command);
    reply(match (command, CLIENT.lock().as_mut()) {
        (Some((_, run)), Some(client)) => {
            from_json("arguments", &arguments).and_then(|arguments| run(client, arguments))
        }
        _ => Err(Error::new("ShutDown", "the simulator has been closed.")),
    })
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
