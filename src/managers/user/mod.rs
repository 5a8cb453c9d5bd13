mod account;
mod playtime;
mod voice;

use crate::runtime::*;

pub const PARTS: &[Part] = &[
    User::PART,
    account::Account::PART,
    playtime::Playtime::PART,
    voice::Voice::PART,
];

/// The player's account.
#[manager("user")]
impl User {
    /// Returns the player's Steam id: the 64-bit number of their account, as a decimal string.
    ///
    /// @example
    /// ```js
    /// const steamId = steam.user.getSteamId() // Such as '76561197960287930'
    /// ```
    pub fn get_steam_id(steam: &Steam) -> Id {
        Id(steam.user.get_steam_id())
    }

    /// Returns the level on the player's Steam profile.
    pub fn get_level(steam: &Steam) -> i32 {
        steam.user.get_player_steam_level()
    }

    /// Returns true if the Steam client is connected to Steam's servers.
    pub fn is_logged_on(steam: &Steam) -> bool {
        steam.user.b_logged_on()
    }
}
