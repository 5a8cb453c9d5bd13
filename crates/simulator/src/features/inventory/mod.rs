//! The Inventory Service. `economy`, `exchange` and `grants` are its server, and work for any user.

mod calls;
mod controls;
mod definition;
mod economy;
mod exchange;
mod grants;
pub mod item_file;
mod prices;
mod properties;
mod results;
mod rolls;
mod schema;
mod store;
pub mod web;

use crate::prelude::*;
use std::collections::HashMap;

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
    configure,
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
    runs_on_server: true,
    ..Feature::NONE
};

/// One definition in Valve's item schema, such as `{ itemdefid: 100, type: 'item', name: 'Hat' }`.
#[derive(JsonSchema)]
#[schemars(title = "SimulatedItemDef", extend("tsType" = "Record<string, string | number | boolean>"))]
struct ItemDef {}

/// Only describes `itemDefs`. `Schema::load` reads the JSON itself, to say which item is wrong.
#[derive(JsonSchema)]
#[schemars(untagged)]
#[expect(dead_code)]
enum ItemDefs {
    File(FilePath),
    List(Vec<ItemSource>),
}

#[derive(JsonSchema)]
#[schemars(untagged)]
#[expect(dead_code)]
enum ItemSource {
    File(FilePath),
    Definition(ItemDef),
}

#[app_options(Inventory)]
struct Options {
    /// The item schema: the JSON file that you upload to Steamworks, or a list of such files and of
    /// single definitions.
    #[schemars(with = "Option<ItemDefs>")]
    item_defs: serde_json::Value,
    /// The Inventory Service's settings for the whole app.
    inventory: Settings,
}

fn configure(client: &mut Client, app: &mut AppOptions) -> Result<()> {
    let options: Options = app.read()?;
    let state = &mut client.features.inventory;
    state.schema = schema::Schema::load(client.app_id, options.item_defs, &mut client.warnings)?;
    state.settings = options.inventory;
    Ok(())
}

#[derive(Deserialize, Default, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct Settings {
    /// The minutes of play between drops, for a generator that sets no interval of its own.
    /// Default: 0.
    drop_interval: u32,
    /// The length in minutes of the window in which a player can get `dropMaxPerWindow` drops.
    /// Default: 0, for no window.
    drop_window: u32,
    /// The most drops that a player can get in one `dropWindow`. Default: 1.
    drop_max_per_window: Option<u32>,
    /// The dynamic properties that the game itself may set. Default: none.
    writable_properties: Vec<String>,
    /// The users who may call `generateItems`. Default: everyone.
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

/// The id of each checkout that is open, with its definitions and their quantities.
pub fn list_checkouts(client: &Client) -> impl Iterator<Item = (&u64, &Vec<(i32, u32)>)> {
    client.features.inventory.session.orders.iter()
}

pub fn list_definition_names(client: &Client) -> impl Iterator<Item = (i32, &str)> {
    let definitions = client.features.inventory.schema.definitions.values();
    definitions.map(|definition| (definition.id, definition.text("name")))
}

/// Why Steam's server says no.
fn refusal(result: EResult, reason: impl Into<String>) -> Error {
    Error::new(result.name().unwrap_or("Fail"), reason)
}
