//! The public API: one file or folder for each manager.

mod apps;
mod auth;
mod client;
mod cloud;
mod friends;
mod game_server;
mod input;
mod inventory;
mod leaderboards;
mod lobbies;
mod networking;
mod overlay;
mod parental;
mod parties;
mod remote_play;
mod screenshots;
mod servers;
mod shared;
mod timeline;
mod user;
mod user_stats;
mod utils;
mod workshop;

pub use game_server::ServerOptions;

use crate::runtime::Part;

pub fn parts() -> Vec<&'static Part> {
    let managers = [
        client::PARTS,
        user_stats::PARTS,
        leaderboards::PARTS,
        cloud::PARTS,
        workshop::PARTS,
        input::PARTS,
        friends::PARTS,
        lobbies::PARTS,
        networking::PARTS,
        inventory::PARTS,
        user::PARTS,
        auth::PARTS,
        apps::PARTS,
        utils::PARTS,
        overlay::PARTS,
        screenshots::PARTS,
        timeline::PARTS,
        remote_play::PARTS,
        servers::PARTS,
        parties::PARTS,
        parental::PARTS,
    ];
    managers.into_iter().flatten().collect()
}

/// A game server's table. What it shares with a player is the same code, on the server's interfaces.
pub fn server_parts() -> Vec<&'static Part> {
    let managers = [
        game_server::PARTS,
        client::SERVER_PARTS,
        auth::SERVER_PARTS,
        networking::PARTS,
        inventory::SERVER_PARTS,
        workshop::SERVER_PARTS,
        game_server::LAST_PARTS,
    ];
    managers.into_iter().flatten().collect()
}
