//! What more than one manager needs. Managers share code through this module, never through each other.

mod addresses;
mod entries;
pub mod files;
mod players;
mod stat;

pub use addresses::{Ipv4, address_identity, identity, ipv4_text, steam_address};
pub use entries::{Entries, texts};
pub use players::{LobbyWanted, ServerJoinRequest, count, player, player_or_server};
pub use stat::Stat;
