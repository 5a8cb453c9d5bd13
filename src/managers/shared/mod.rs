//! What more than one manager needs. Managers share code through this module, never through each other.

mod addresses;
mod entries;
pub mod files;
mod players;

pub use addresses::{address_identity, identity, ipv4_text, steam_address};
pub use entries::{Entries, texts};
pub use players::{LobbyWanted, ServerJoinRequest, count, player};
