//! The Inventory Service. `economy`, `exchange` and `grants` are its server, and work for any user.

mod calls;
mod controls;
mod definition;
mod economy;
mod exchange;
mod grants;
mod prices;
mod properties;
mod results;
mod rolls;
pub mod schema;
mod store;
pub mod web;

use crate::prelude::*;
use controls::*;
use std::collections::HashMap;
use store::{answer_checkout, set_currency};

pub const FEATURE: Feature = Feature {
    // Item ids start above 2^53 and are never used again. `tags` and `properties` are JSON.
    // A drop counter of 0 is the one that generators without drop settings share.
    tables: "
        CREATE TABLE inventory_items (
            id INTEGER PRIMARY KEY AUTOINCREMENT, app, user, definition INTEGER NOT NULL, quantity INTEGER NOT NULL,
            tags TEXT NOT NULL, properties TEXT NOT NULL, origin TEXT NOT NULL, acquired TEXT NOT NULL
        );
        CREATE INDEX inventory_owners ON inventory_items (app, user, definition);
        INSERT INTO sqlite_sequence VALUES ('inventory_items', 4000000000000000000);
        CREATE TABLE inventory_grants (
            app, user, definition INTEGER NOT NULL, kind TEXT NOT NULL, counter INTEGER, at INTEGER NOT NULL, played INTEGER
        );
        CREATE TABLE inventory_playtime (app, user, seconds INTEGER NOT NULL, PRIMARY KEY (app, user));
        CREATE TABLE inventory_requests (app, user, request TEXT, items TEXT NOT NULL, PRIMARY KEY (app, user, request));
        CREATE TABLE inventory_proofs (app, proof BLOB NOT NULL, PRIMARY KEY (app, proof));
    ",
    commands: commands![
        give_items(user, items),
        take_item(user, item_id),
        draw_items(definition_id, draws),
        get_item_def_warnings(),
        get_inventory_refusals(),
        set_playtime(user, minutes, options),
        set_currency(currency, options),
        answer_checkout(order_id, authorized),
        throttle_inventory(throttled),
    ],
    configure: |client, options| {
        let state = &mut client.features.inventory;
        state.schema = schema::Schema::load(client.app_id, options.take("itemDefs")?)?;
        state.settings = options.take("inventory")?;
        Ok(())
    },
    start: |client| {
        client.features.inventory.session = Session { playing_since: Some(client.now()), ..Session::default() };
        Ok(())
    },
    stop: |client| {
        // What the game has not been told of is not the game's to destroy.
        client.features.inventory.session.results.retain(|_, result| result.is_known_to_game);
        grants::end_play(client)
    },
    open_handles: |client| vec![("inventoryResults", client.features.inventory.session.results.len())],
    ..Feature::NONE
};

/// What is set for the whole app in Steamworks.
#[derive(Deserialize, Default)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct Settings {
    drop_interval: u32,
    drop_window: u32,
    drop_max_per_window: Option<u32>,
    writable_properties: Vec<String>,
    publishers: Option<Vec<String>>,
}

#[derive(Default)]
pub struct State {
    schema: schema::Schema,
    settings: Settings,
    wallet: prices::Wallet,
    is_throttled: bool,
    refusals: Vec<String>,
    session: Session,
}

#[derive(Default)]
struct Session {
    playing_since: Option<i64>,
    results: HashMap<SteamInventoryResult_t, results::Outcome>,
    next_result: SteamInventoryResult_t,
    /// The last answer to `GetAllItems`.
    last_full: Option<results::Snapshot>,
    definitions_due: Option<std::time::Instant>,
    eligible_promos: Option<Vec<i32>>,
    prices: Vec<(i32, prices::Price)>,
    orders: HashMap<u64, Vec<(i32, u32)>>,
    updates: HashMap<SteamInventoryUpdateHandle_t, properties::Update>,
}

/// Why Steam's server says no.
fn refusal(result: EResult, reason: impl Into<String>) -> Error {
    Error::new(result.name().unwrap_or("Fail"), reason)
}
