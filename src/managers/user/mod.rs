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
    /// The player's 64-bit Steam id.
    pub fn get_steam_id(steam: &Steam) -> Id {
        Id(steam.user.get_steam_id())
    }

    /// The level on the player's Steam profile.
    pub fn get_level(steam: &Steam) -> i32 {
        steam.user.get_player_steam_level()
    }

    /// Whether Steam is connected to its servers.
    pub fn is_logged_on(steam: &Steam) -> bool {
        steam.user.b_logged_on()
    }
}
