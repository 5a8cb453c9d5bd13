//! The parts of Steam that are modelled.

mod account;
mod apps;
mod auth;
mod cloud;
mod friends;
mod images;
mod input;
mod inventory;
mod leaderboards;
mod licenses;
mod lobbies;
pub mod names;
mod networking;
mod overlay;
mod remote_play;
mod screenshots;
mod timeline;
mod user_stats;
mod users;
mod utils;
mod web_api;
mod workshop;

use crate::core::{self, Feature};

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
    friends::FEATURE,
    input::FEATURE,
    inventory::FEATURE,
    lobbies::FEATURE,
    networking::FEATURE,
    overlay::FEATURE,
    remote_play::FEATURE,
    screenshots::FEATURE,
    timeline::FEATURE,
    utils::FEATURE,
    web_api::FEATURE,
    workshop::FEATURE,
];

/// What each feature holds in memory. All that must last is in the world.
#[derive(Default)]
pub struct State {
    account: account::State,
    apps: apps::State,
    auth: auth::State,
    cloud: cloud::State,
    friends: friends::State,
    images: images::State,
    input: input::State,
    inventory: inventory::State,
    leaderboards: leaderboards::State,
    lobbies: lobbies::State,
    networking: networking::State,
    overlay: overlay::State,
    remote_play: remote_play::State,
    screenshots: screenshots::State,
    timeline: timeline::State,
    user_stats: user_stats::State,
    users: users::State,
    utils: utils::State,
    workshop: workshop::State,
}
