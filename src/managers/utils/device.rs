//! The computer and the Steam client that the game runs on.

use crate::runtime::*;
use steam_abi::*;

#[derive(ToJs)]
pub struct IdleSeconds {
    /// Since the game was last active.
    app: u32,
    /// Since the player last used the computer.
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
    /// Whether this is a Steam Deck, or another device with SteamOS.
    pub fn is_steam_deck(steam: &Steam) -> bool {
        steam.utils.is_steam_running_on_steam_deck()
    }

    /// Whether Steam and its overlay are in Big Picture mode, as in the Deck's Game Mode.
    pub fn is_big_picture(steam: &Steam) -> bool {
        steam.utils.is_steam_in_big_picture_mode()
    }

    /// Whether Steam runs in VR.
    pub fn is_vr(steam: &Steam) -> bool {
        steam.utils.is_steam_running_in_vr()
    }

    /// Whether this is the Steam China client.
    pub fn is_steam_china(steam: &Steam) -> bool {
        steam.utils.is_steam_china_launcher()
    }

    /// The charge from 0 to 100, or `null` on mains power.
    pub fn get_battery_percent(steam: &Steam) -> Option<u8> {
        Some(steam.utils.get_current_battery_power()).filter(|&percent| percent <= 100)
    }

    /// The country of the player's IP address, such as `'DE'`, if Steam knows it.
    pub fn get_country(steam: &Steam) -> Option<String> {
        steam
            .utils
            .get_ip_country()
            .filter(|country| !country.is_empty())
    }

    /// The language of Steam itself, such as `'german'`. For the game's, use `apps.getLanguage`.
    pub fn get_ui_language(steam: &Steam) -> String {
        steam.utils.get_steam_ui_language().unwrap_or_default()
    }

    /// The time on Steam's servers, to the second.
    pub fn get_server_time(steam: &Steam) -> Time {
        Time(steam.utils.get_server_real_time().into())
    }

    /// How long the player has been away.
    pub fn get_idle_seconds(steam: &Steam) -> IdleSeconds {
        IdleSeconds {
            app: steam.utils.get_seconds_since_app_active(),
            computer: steam.utils.get_seconds_since_computer_active(),
        }
    }

    /// While it is on, Steam turns controller input into mouse and keys, for a launcher without controller support.
    pub fn set_launcher_mode(steam: &Steam, enabled: bool) {
        steam.utils.set_game_launcher_mode(enabled);
    }

    /// Less than ten minutes of battery are left. It comes every minute.
    #[event]
    fn low_battery(_: &Steam, callback: &LowBatteryPower_t) -> Option<LowBattery> {
        Some(LowBattery {
            minutes_left: callback.m_nMinutesBatteryLeft,
        })
    }

    /// The device has woken from sleep. Connections are probably gone.
    #[event]
    fn resumed(_: &Steam, _: &AppResumingFromSuspend_t) -> Option<()> {
        Some(())
    }

    /// The player's IP address is now in another country.
    #[event]
    fn country_changed(steam: &Steam, _: &IPCountry_t) -> Option<CountryChange> {
        Some(CountryChange {
            country: Self::get_country(steam),
        })
    }
}
