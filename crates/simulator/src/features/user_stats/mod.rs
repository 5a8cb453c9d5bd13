//! Stats and achievements: in the game's memory, in the client's offline cache, and on the server.

mod achievements;
mod game_server;
mod global;
mod notice;
pub mod schema;
pub mod schema_file;
mod server;
mod stats;
pub mod web;

pub use game_server::unload as unload_from_game_server;
pub use server::load as load_progress;

use crate::{features::users::notices::Notice, prelude::*};
use indexmap::IndexMap;
use server::Progress;
use std::{
    collections::{BTreeSet, HashMap},
    time::Instant,
};

pub const FEATURE: Feature = Feature {
    tables: "
        CREATE TABLE stats (app, user, name TEXT, value REAL NOT NULL, played REAL NOT NULL, PRIMARY KEY (app, user, name));
        CREATE TABLE achievements (app, user, name TEXT, unlocked_at INTEGER NOT NULL, PRIMARY KEY (app, user, name));
        CREATE TABLE offline_changes (id INTEGER PRIMARY KEY, app, user, changes TEXT NOT NULL);
        CREATE TABLE global_stats (app, name TEXT, day INTEGER, added REAL NOT NULL, PRIMARY KEY (app, name, day));
    ",
    configure,
    start,
    stop,
    frame: server::upload_when_allowed,
    connection_changed,
    notice_received: notice::StatsNotice::receive,
    ..Feature::NONE
};

#[derive(Default)]
pub struct State {
    schema: schema::Schema,
    other_players: u32,
    game_server: game_server::State,
    session: Session,
}

#[derive(Default)]
pub struct Session {
    current: Progress,
    /// As of the last store.
    stored: Progress,
    /// Stats that were set against their rules, which shows only when they are stored.
    broken: BTreeSet<String>,
    last_upload: Option<Instant>,
    /// The rate limit keeps a store in the client's cache.
    is_throttled: bool,
    fetched: HashMap<u64, Progress>,
    percentages: HashMap<String, f32>,
    /// `None` until global stats have been requested.
    history_days: Option<usize>,
}

fn configure(client: &mut Client, options: &mut AppOptions) -> Result<()> {
    let state = &mut client.features.user_stats;
    state.schema = schema::load(client.app_id, options, &mut client.warnings)?;
    state.game_server = game_server::State::new(options)?;
    Ok(())
}

fn start(client: &mut Client) -> Result<()> {
    server::upload_offline_changes(client)?;
    // That upload happened before the launch, so the game hears nothing of it.
    client.dispatch.clear();
    let progress = server::load_own(client)?;
    client.features.user_stats.session = Session {
        current: progress.clone(),
        stored: progress,
        ..Session::default()
    };
    Ok(())
}

fn connection_changed(client: &mut Client) -> Result<()> {
    server::upload_offline_changes(client)?;
    // No notice has reached the game while it was offline.
    if client.online {
        notice::catch_up(client)?;
    }
    Ok(())
}

/// Steam stores when the game ends, whatever the rate limit says.
fn stop(client: &mut Client) -> Result<()> {
    if !client.is_running() {
        return Ok(());
    }
    client.features.user_stats.session.last_upload = None;
    server::store(client, false)
}

/// Sets how many people are playing the game. The count includes the player, so it is at least 1. Default: 1.
#[control(Stat, local)]
fn set_player_count(client: &mut Client, count: std::num::NonZeroU32) -> Result<()> {
    client.features.user_stats.other_players = count.get() - 1;
    Ok(())
}

impl State {
    fn progress_of(&self, fetched_user: Option<u64>) -> Option<&Progress> {
        fetched_user.map_or(Some(&self.session.current), |user| {
            self.session.fetched.get(&user)
        })
    }
}

/// Whether the server has an achievement down as unlocked.
pub fn has_achievement(client: &Client, user: u64, name: &str) -> Result<bool> {
    Ok(server::load(client, user)?.achievements.contains_key(name))
}

/// The achievements that the server has down as unlocked, by name.
pub fn list_unlocked(client: &Client, user: u64) -> Result<Vec<String>> {
    Ok(server::load(client, user)?
        .achievements
        .into_keys()
        .collect())
}

/// The server's value of each of the app's stats.
pub fn read_stats(client: &Client, user: u64) -> Result<IndexMap<String, f64>> {
    let progress = server::load(client, user)?;
    let mut values = IndexMap::new();
    for (name, stat) in &client.features.user_stats.schema.stats {
        values.insert(name.clone(), progress.stat(name, stat).value);
    }
    Ok(values)
}

pub fn get_schema(client: &Client) -> &schema::Schema {
    &client.features.user_stats.schema
}
