//! What only a game server has. `managers::server_parts` adds what it shares with a player.

mod info;
mod logon;
mod options;
mod players;
mod queries;
mod stats;

pub use options::ServerOptions;

use crate::runtime::*;

pub const PARTS: &[Part] = &[
    logon::Logon::PART,
    info::Info::PART,
    players::Players::PART,
    queries::Queries::PART,
    stats::Stats::PART,
    stats::Achievements::PART,
];
