//! The public API: one file or folder for each manager.

mod client;
mod cloud;
mod friends;
mod leaderboards;
mod user;
mod user_stats;

use crate::runtime::Part;

pub fn parts() -> Vec<&'static Part> {
    let managers = [client::PARTS, user_stats::PARTS, leaderboards::PARTS, cloud::PARTS, user::PARTS, friends::PARTS];
    managers.into_iter().flatten().collect()
}
