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
/// Handlers run in the order of the table, and the others need Steam's servers to close what they have open.
pub const LAST_PARTS: &[Part] = &[logon::Leaving::PART];
