//! What the addon exports. Only the package's own TypeScript sees it; `lib/runtime/native.ts` has the types.

use crate::{
    managers::{self, ServerOptions},
    runtime::{
        self, Bell, FromJs, Js, ListenersChanged, Notifier, Part, Value, launch, link, signals,
        table,
    },
};
use napi::Env;
use napi_derive::napi;
use steam_abi::interfaces::Api;

/// The key of a game server's session, unless another is given. A player's is 0.
const SERVER_KEY: u32 = u32::MAX;

#[napi]
pub const VERSION: &str = env!("PACKAGE_VERSION");

#[napi]
pub fn is_steam_running() -> bool {
    runtime::is_steam_running()
}

#[napi]
pub fn restart_app_if_necessary(app_id: u32) -> bool {
    // SAFETY: needs no session.
    unsafe { Api::restart_app_if_necessary(app_id) }
}

/// The table of methods with every type and doc comment, as JSON.
#[napi]
pub fn describe() -> napi::Result<String> {
    table::describe(&managers::parts()).map_err(|error| napi::Error::from_reason(error.to_string()))
}

/// Like `describe`, for a game server.
#[napi]
pub fn describe_server() -> napi::Result<String> {
    table::describe_server(&managers::server_parts(), ServerOptions::SHAPE)
        .map_err(|error| napi::Error::from_reason(error.to_string()))
}

fn parts_for(is_server: Option<bool>) -> Vec<&'static Part> {
    match is_server {
        Some(true) => managers::server_parts(),
        _ => managers::parts(),
    }
}

/// Takes the functions with which `runtime/js/objects.rs` looks at arguments.
#[napi]
pub fn keep_helpers(env: Env, helpers: Value) {
    Js::of(env).keep_helpers(helpers);
}

/// The path of each manager.
#[napi]
pub fn list_managers(is_server: Option<bool>) -> Vec<&'static str> {
    parts_for(is_server)
        .iter()
        .map(|part| part.manager)
        .collect()
}

/// One manager's part of the table, as functions.
#[napi]
pub fn bind(env: Env, manager: String, is_server: Option<bool>) -> Value {
    let parts: Vec<_> = parts_for(is_server)
        .into_iter()
        .filter(|part| part.manager == manager)
        .collect();
    table::bind(Js::of(env), &parts)
}

#[napi]
pub fn get_launched_app_id() -> Option<u32> {
    launch::launched_app_id()
}

/// Starts a session, or joins the one that another thread started under this key. Returns the app id.
#[napi]
pub fn open(
    env: Env,
    app_id: Option<u32>,
    fallback_app_id: Option<u32>,
    first_bell: Bell,
    second_bell: Bell,
    session_key: Option<u32>,
) -> Value {
    let js = Js::of(env);
    let wanted = launch::Wanted {
        key: session_key.unwrap_or_default(),
        app_id,
        fallback_app_id,
        server: None,
    };
    let notifier = Notifier::new([first_bell, second_bell]);
    let opened = link::open(env, wanted, notifier, managers::parts());
    js.settle(opened.map(|app_id| js.number(app_id.into())))
}

/// Starts a game server's session. Returns the app id.
#[napi]
pub fn open_server(
    env: Env,
    options: Value,
    first_bell: Bell,
    second_bell: Bell,
    session_key: Option<u32>,
) -> Value {
    let js = Js::of(env);
    let open = || {
        let options =
            ServerOptions::from_js(options).map_err(|wrong| wrong.into_error("options"))?;
        let notifier = Notifier::new([first_bell, second_bell]);
        let wanted = options.wanted(session_key.unwrap_or(SERVER_KEY))?;
        let app_id = link::open(env, wanted, notifier, managers::server_parts())?;
        link::with(js, |link| options.apply(&link.steam));
        Ok(js.number(app_id.into()))
    };
    js.settle(open())
}

#[napi]
pub fn take_batch(env: Env) -> Value {
    let js = Js::of(env);
    let batch = link::with(js, |link| {
        link.release_memory();
        link.port.take_batch(js)
    });
    batch.unwrap_or_else(|| js.array(std::iter::empty()))
}

#[napi]
pub fn end_batch(env: Env, has_leftovers: bool) -> bool {
    link::with(Js::of(env), |link| link.port.end_batch(has_leftovers)).unwrap_or(false)
}

#[napi]
pub fn keep_alive(env: Env, is_kept: bool) {
    let js = Js::of(env);
    link::with(js, |link| link.port.notifier.keep_alive(js, is_kept));
}

#[napi]
pub fn close(env: Env) {
    link::close(Js::of(env));
}

#[napi]
pub fn cancel(env: Env, call_id: u32) -> bool {
    link::with(Js::of(env), |link| link.port.cancel(call_id)).unwrap_or(true)
}

#[napi]
pub fn set_heard(env: Env, event: String, heard: bool) {
    link::with(Js::of(env), |link| {
        link.port.set_heard(event, heard);
        link.steam.raise(&ListenersChanged);
    });
}

/// For the end of the process: gets all that is unsent to Steam, and leaves the session working.
#[napi]
pub fn hand_over(env: Env) {
    link::with(Js::of(env), |link| link.steam.hand_over());
    signals::die_if_signalled();
}

#[napi]
pub fn renew_signal_handlers() {
    signals::renew();
}
