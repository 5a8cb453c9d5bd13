//! The parts of Steam that are modelled.
//!
//! They stand in layers. A feature may use the functions, state and tables of lower layers only,
//! and reaches a higher one through a hook of [`Feature`]. `__test__/contract/layers.test.mjs`
//! reads the layers from the comments below, and fails on any other dependency.

// Layer 1
mod cloud;
mod entries;
mod images;
mod licenses;
mod overlay;
mod parental;
pub mod pokes;
mod screenshots;
mod users;

// Layer 2
mod apps;
mod auth;
mod http;
mod invites;
mod networking;
mod remote_play;
mod server_list;
mod timeline;
mod utils;

// Layer 3
mod account;
mod app_tickets;
mod input;
mod leaderboards;
mod lobbies;
mod parties;
mod server_browser;
mod user_stats;

// Layer 4
mod friends;
mod inventory;

// Layer 5
pub mod names;
mod players;
mod workshop;

// Layer 6
mod dashboard;
mod web_api;

// Layer 7
mod game_server;

use crate::core::{self, Feature};

/// Hooks run in this order, so it is also the order of the callbacks that they post. `users` comes
/// before the rest, because it opens the session and delivers the notices.
pub const FEATURES: &[Feature] = &[
    core::FEATURE,
    users::FEATURE,
    licenses::FEATURE,
    user_stats::FEATURE,
    leaderboards::FEATURE,
    cloud::FEATURE,
    account::FEATURE,
    apps::FEATURE,
    auth::FEATURE,
    app_tickets::FEATURE,
    friends::FEATURE,
    input::FEATURE,
    inventory::FEATURE,
    invites::FEATURE,
    lobbies::FEATURE,
    networking::FEATURE,
    overlay::FEATURE,
    parties::FEATURE,
    remote_play::FEATURE,
    screenshots::FEATURE,
    server_browser::FEATURE,
    server_list::FEATURE,
    timeline::FEATURE,
    utils::FEATURE,
    web_api::FEATURE,
    workshop::FEATURE,
    game_server::FEATURE,
    pokes::FEATURE,
];

/// SQL that brings a world of format 1 to format 2. A new world runs it too, after the features' `tables`.
pub const ADDED_IN_FORMAT_2: &[&str] = &[
    users::ADDED_IN_FORMAT_2,
    apps::ADDED_IN_FORMAT_2,
    web_api::ADDED_IN_FORMAT_2,
];

/// The same, from format 2 to format 3.
pub const ADDED_IN_FORMAT_3: &[&str] = &[
    server_list::ADDED_IN_FORMAT_3,
    server_browser::ADDED_IN_FORMAT_3,
    parties::ADDED_IN_FORMAT_3,
    web_api::ADDED_IN_FORMAT_3,
];

/// What each feature holds in memory. All that must last is in the world.
#[derive(Default)]
pub struct State {
    account: account::State,
    app_tickets: app_tickets::State,
    apps: apps::State,
    auth: auth::State,
    cloud: cloud::State,
    friends: friends::State,
    game_server: game_server::State,
    images: images::State,
    input: input::State,
    inventory: inventory::State,
    leaderboards: leaderboards::State,
    lobbies: lobbies::State,
    networking: networking::State,
    overlay: overlay::State,
    parental: parental::State,
    pokes: pokes::State,
    remote_play: remote_play::State,
    screenshots: screenshots::State,
    server_browser: server_browser::State,
    timeline: timeline::State,
    user_stats: user_stats::State,
    users: users::State,
    utils: utils::State,
    workshop: workshop::State,
}
