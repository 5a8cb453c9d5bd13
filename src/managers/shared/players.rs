//! Players, and Steam's lists of them.

use crate::runtime::*;

/// Far above any list of Steam's. A larger count is a corrupt answer.
const MAX_LISTED: i32 = 10_000;

/// The indices of a list whose length Steam gave.
pub fn count(length: i32) -> std::ops::Range<i32> {
    0..length.clamp(0, MAX_LISTED)
}

/// Steam never answers a question about an id that is not a person's, so those are refused here.
pub fn player(id: Id) -> Result<u64> {
    const INDIVIDUAL: u64 = 1;
    if id.0 >> 52 & 0xf == INDIVIDUAL && id.0 as u32 != 0 {
        Ok(id.0)
    } else {
        Err(Error::invalid(format!(
            "steamId must be a player's 64-bit Steam id, but is {}.",
            id.0
        )))
    }
}

/// Like [`player`], but a game server's id passes too.
pub fn player_or_server(id: Id) -> Result<u64> {
    const SERVER_TYPES: [u64; 2] = [3, 4];
    if SERVER_TYPES.contains(&(id.0 >> 52 & 0xf)) {
        return Ok(id.0);
    }
    player(id)
}

/// Raised when the player wants to join a lobby.
pub struct LobbyWanted {
    pub lobby: Id,
    pub friend: Option<Id>,
}

/// A game server that the player wants to join.
#[derive(ToJs, Clone)]
pub struct ServerJoinRequest {
    /// A host and a port, such as `'192.0.2.1:27015'`.
    pub address: String,
    pub password: Option<String>,
}
