//! Recorded behaviours of Steam that are off by default: the record is weak, or they would break a game's tests.

use super::{Client, Patch, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use steam_macros::control;

/// Ways in which real Steam has been seen to behave only sometimes.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[schemars(title = "SimulatedQuirks")]
pub struct Quirks {
    /// Steam answers a store when its client has it, and often again when its servers have it.
    /// This is the time between the two answers. `null` means that there is no second answer. Default: 1.
    #[schemars(extend("nullable" = true))]
    pub store_confirmation_ms: Option<u32>,
    /// If true, only the second answer says that a stat broke its rules. So `stats.store` resolves, and
    /// `storeFailed` is emitted later. Default: false.
    pub late_store_rejections: bool,
    /// Steam's rate limit on stores. A store that comes sooner than this after the last upload succeeds, but reaches
    /// the servers only when the time is over or the game ends. One report says about six minutes. Default: 0.
    pub store_interval_ms: u32,
    /// If true, Steam reports the player's removal from a lobby twice: also by `LobbyKicked_t`, which Valve calls
    /// unused. Default: false.
    pub repeated_lobby_removals: bool,
    /// If true, the lobby id of a `joinRequested` event differs in one bit from the id that `lobbies.join` then
    /// returns. Default: false.
    pub changing_lobby_ids: bool,
}

impl Default for Quirks {
    fn default() -> Self {
        Self {
            store_confirmation_ms: Some(1),
            late_store_rejections: false,
            store_interval_ms: 0,
            repeated_lobby_removals: false,
            changing_lobby_ids: false,
        }
    }
}

/// Makes Steam behave in ways that it does only sometimes. Fields that are left out stay as they are.
///
/// @example
/// ```js
/// sim.setQuirks({ storeIntervalMs: 6 * 60_000, changingLobbyIds: true })
/// ```
#[control(Client, local)]
fn set_quirks(client: &mut Client, changes: Patch<Quirks>) -> Result<()> {
    changes.apply(&mut client.quirks)
}
