//! The parts of Steam that are modelled.

mod cloud;
mod images;
mod leaderboards;
mod user_stats;
mod users;

use crate::core::{self, Feature};

pub const FEATURES: &[Feature] =
    &[core::FEATURE, users::FEATURE, user_stats::FEATURE, leaderboards::FEATURE, cloud::FEATURE];

/// What each feature holds in memory. All that must last is in the world.
#[derive(Default)]
pub struct State {
    cloud: cloud::State,
    images: images::State,
    leaderboards: leaderboards::State,
    user_stats: user_stats::State,
}
