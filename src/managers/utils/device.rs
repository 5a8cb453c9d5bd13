//! The computer and the Steam client that the game runs on.

use crate::runtime::*;
use steam_abi::*;

#[derive(ToJs)]
pub struct IdleSeconds {
    /// The seconds since the game was last active.
    app: u32,
    /// The seconds since the player last used the computer.
    computer: u32,
}

#[derive(ToJs)]
pub struct LowBattery {
    minutes_left: u8,
}

#[derive(ToJs)]
pub struct CountryChange {
    country: Option<String>,
}

/// The device and the Steam client: Steam Deck, on-screen keyboards, battery, country and text filtering.
#[manager("utils")]
impl Device {
    /// Returns true on a Steam Deck, or on another device with SteamOS.
    ///
    /// @example
    /// ```js
    /// if (steam.utils.isSteamDeck()) enlargeText()
    /// ```
    pub fn is_steam_deck(steam: &Steam) -> bool {
        steam.utils.is_steam_running_on_steam_deck()
    }

    /// Returns true if Steam and its overlay are in Big Picture mode, their full-screen interface for
    /// controllers. The Steam Deck's Game Mode counts.
    pub fn is_big_picture(steam: &Steam) -> bool {
        steam.utils.is_steam_in_big_picture_mode()
    }

    /// Returns true if Steam is running in VR.
    pub fn is_vr(steam: &Steam) -> bool {
        steam.utils.is_steam_running_in_vr()
    }

    /// Returns true if the client is Steam China.
    pub fn is_steam_china(steam: &Steam) -> bool {
        steam.utils.is_steam_china_launcher()
    }

    /// Returns the battery's charge from 0 to 100, or `null` on mains power.
    pub fn get_battery_percent(steam: &Steam) -> Option<u8> {
        Some(steam.utils.get_current_battery_power()).filter(|&percent| percent <= 100)
    }

    /// Returns the country of the player's IP address, such as `'DE'`, or `null` if Steam does not know it.
    pub fn get_country(steam: &Steam) -> Option<String> {
        steam
            .utils
            .get_ip_country()
            .filter(|country| !country.is_empty())
    }

    /// Returns the language of Steam itself, such as `'german'`. For the game's language, use
    /// `apps.getLanguage`.
    pub fn get_ui_language(steam: &Steam) -> String {
        steam.utils.get_steam_ui_language().unwrap_or_default()
    }

    /// Returns the time on Steam's servers, to the second.
    pub fn get_server_time(steam: &Steam) -> Time {
        Time(steam.utils.get_server_real_time().into())
    }

    /// Returns how long the player has been away from the game, and from the computer.
    pub fn get_idle_seconds(steam: &Steam) -> IdleSeconds {
        IdleSeconds {
            app: steam.utils.get_seconds_since_app_active(),
            computer: steam.utils.get_seconds_since_computer_active(),
        }
    }

    /// Switches launcher mode on or off. While it is on, Steam turns controller input into mouse and keyboard
    /// input, for a launcher that has no controller support.
    pub fn set_launcher_mode(steam: &Steam, enabled: bool) {
        steam.utils.set_game_launcher_mode(enabled);
    }

    /// Emitted every minute while less than ten minutes of battery are left.
    #[event]
    fn low_battery(_: &Steam, callback: &LowBatteryPower_t) -> Option<LowBattery> {
        Some(LowBattery {
            minutes_left: callback.m_nMinutesBatteryLeft,
        })
    }

    /// Emitted when the device wakes from sleep. Network connections are probably gone.
    #[event]
    fn resumed(_: &Steam, _: &AppResumingFromSuspend_t) -> Option<()> {
        Some(())
    }

    /// Emitted when the player's IP address moves to another country.
    #[event]
    fn country_changed(steam: &Steam, _: &IPCountry_t) -> Option<CountryChange> {
        Some(CountryChange {
            country: Self::get_country(steam),
        })
    }
}
