//! Parental controls on the player's account.

use crate::prelude::*;

// In the order of `EParentalFeature`, with its numbers.
#[derive(Serialize, Deserialize, Clone, Copy, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum Part {
    Store = 1,
    Community,
    Profile,
    Friends,
    News,
    Trading,
    Settings,
    Console,
    Browser,
    ParentalSetup,
    Library,
    SiteLicense = 13,
    Desktop = 16,
}

/// Parental controls. At first there are none.
#[derive(Serialize, Deserialize, Default, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[schemars(title = "SimulatedParentalSettings")]
pub struct State {
    /// Whether a parent has set the controls up.
    enabled: bool,
    /// True while a parent has lifted them.
    lifted: bool,
    /// The parts of Steam that they block.
    features: Vec<Part>,
    /// The games that they block.
    app_ids: Vec<u32>,
}

impl State {
    fn is_locked(&self) -> bool {
        self.enabled && !self.lifted
    }

    fn lists(&self, feature: EParentalFeature) -> bool {
        self.enabled && self.features.iter().any(|&part| part as i32 == feature.0)
    }

    fn lists_app(&self, app: u32) -> bool {
        self.enabled && self.app_ids.contains(&app)
    }
}

/// A parent changes the given parental controls, and the game is told.
///
/// @example
/// ```js
/// sim.setParentalSettings({ enabled: true, features: ['store'] })
/// ```
#[control(App, local)]
fn set_parental_settings(client: &mut Client, changes: Patch<State>) -> Result<()> {
    changes.apply(&mut client.features.parental)?;
    client.post(SteamParentalSettingsChanged_t::default());
    Ok(())
}

impl ParentalSettings {
    pub fn b_is_parental_lock_enabled(client: &mut Client) -> Result<bool> {
        Ok(client.features.parental.enabled)
    }

    pub fn b_is_parental_lock_locked(client: &mut Client) -> Result<bool> {
        Ok(client.features.parental.is_locked())
    }

    pub fn b_is_app_blocked(client: &mut Client, app: u32) -> Result<bool> {
        let settings = &client.features.parental;
        Ok(settings.is_locked() && settings.lists_app(app))
    }

    pub fn b_is_app_in_block_list(client: &mut Client, app: u32) -> Result<bool> {
        Ok(client.features.parental.lists_app(app))
    }

    pub fn b_is_feature_blocked(client: &mut Client, feature: EParentalFeature) -> Result<bool> {
        let settings = &client.features.parental;
        Ok(settings.is_locked() && settings.lists(feature))
    }

    pub fn b_is_feature_in_block_list(
        client: &mut Client,
        feature: EParentalFeature,
    ) -> Result<bool> {
        Ok(client.features.parental.lists(feature))
    }
}
