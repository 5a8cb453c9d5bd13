//! The device that the game runs on.

mod filter;
mod keyboard;

use crate::prelude::*;
use std::path::PathBuf;

pub const FEATURE: Feature = Feature {
    stop: |client| {
        let state = &mut client.features.utils;
        (
            state.text_input,
            state.is_in_launcher_mode,
            state.is_filter_loaded,
        ) = Default::default();
        Ok(())
    },
    ..Feature::NONE
};

/// The device that the game runs on. At first it is a desktop on mains power in the `'US'`, with Steam in `'english'`.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[schemars(title = "SimulatedDevice")]
struct Device {
    steam_deck: bool,
    big_picture: bool,
    vr: bool,
    steam_china: bool,
    /// The battery's charge, or `null` for mains power.
    #[schemars(extend("nullable" = true))]
    battery_percent: Option<u8>,
    country: String,
    ui_language: String,
    app_idle_seconds: u32,
    computer_idle_seconds: u32,
}

impl Default for Device {
    fn default() -> Self {
        Self {
            steam_deck: false,
            big_picture: false,
            vr: false,
            steam_china: false,
            battery_percent: None,
            country: "US".into(),
            ui_language: "english".into(),
            app_idle_seconds: 0,
            computer_idle_seconds: 0,
        }
    }
}

#[derive(Default)]
pub struct State {
    device: Device,
    is_in_launcher_mode: bool,
    text_input: Option<keyboard::TextInput>,
    filtered_words: Vec<String>,
    is_filter_loaded: bool,
}

pub fn ui_language(client: &Client) -> &str {
    &client.features.utils.device.ui_language
}

/// Stands in for Steam's own folder.
pub fn world_folder(client: &Client) -> Result<PathBuf> {
    let file: Option<String> = client.world.value(
        "SELECT file FROM pragma_database_list WHERE name = 'main'",
        [],
    )?;
    Ok(PathBuf::from(file.unwrap_or_default())
        .parent()
        .map(Into::into)
        .unwrap_or_default())
}

/// Changes the device that the game runs on. Fields that are left out stay as they are.
#[control(Device, local)]
fn set_device(client: &mut Client, changes: Patch<Device>) -> Result<()> {
    let device = &mut client.features.utils.device;
    let country = device.country.clone();
    changes.apply(device)?;
    if device.country != country {
        client.post(IPCountry_t::default());
    }
    Ok(())
}

pub fn become_steam_deck(client: &mut Client) {
    let device = &mut client.features.utils.device;
    (
        device.steam_deck,
        device.big_picture,
        device.battery_percent,
    ) = (true, true, Some(100));
}

/// Steam warns the game that the battery is low.
#[control(Device, local)]
fn warn_of_low_battery(client: &mut Client, minutes_left: u8) -> Result<()> {
    client.post(LowBatteryPower_t {
        m_nMinutesBatteryLeft: minutes_left,
    });
    Ok(())
}

/// The device wakes from a suspend, and Steam tells the game.
#[control(Device, local)]
fn resume_from_suspend(client: &mut Client) -> Result<()> {
    client.post(AppResumingFromSuspend_t::default());
    Ok(())
}

/// Returns what the game last gave `utils.setLauncherMode`.
#[control(Device, local)]
fn is_in_launcher_mode(client: &mut Client) -> Result<bool> {
    Ok(client.features.utils.is_in_launcher_mode)
}

impl Utils {
    pub fn is_steam_running_on_steam_deck(client: &mut Client) -> Result<bool> {
        Ok(client.features.utils.device.steam_deck)
    }

    pub fn is_steam_in_big_picture_mode(client: &mut Client) -> Result<bool> {
        Ok(client.features.utils.device.big_picture && client.features.overlay.is_enabled())
    }

    pub fn is_steam_running_in_vr(client: &mut Client) -> Result<bool> {
        Ok(client.features.utils.device.vr)
    }

    pub fn is_steam_china_launcher(client: &mut Client) -> Result<bool> {
        Ok(client.features.utils.device.steam_china)
    }

    pub fn get_current_battery_power(client: &mut Client) -> Result<u8> {
        Ok(client
            .features
            .utils
            .device
            .battery_percent
            .map_or(255, |percent| percent.min(100)))
    }

    pub fn get_ip_country(client: &mut Client) -> Result<Option<String>> {
        Ok(Some(client.features.utils.device.country.clone()))
    }

    pub fn get_steam_ui_language(client: &mut Client) -> Result<Option<String>> {
        Ok(Some(ui_language(client).to_owned()))
    }

    pub fn get_server_real_time(client: &mut Client) -> Result<u32> {
        Ok(client.now() as u32)
    }

    pub fn get_seconds_since_app_active(client: &mut Client) -> Result<u32> {
        Ok(client.features.utils.device.app_idle_seconds)
    }

    pub fn get_seconds_since_computer_active(client: &mut Client) -> Result<u32> {
        Ok(client.features.utils.device.computer_idle_seconds)
    }

    pub fn set_game_launcher_mode(client: &mut Client, enabled: bool) -> Result<()> {
        client.features.utils.is_in_launcher_mode = enabled;
        Ok(())
    }
}
