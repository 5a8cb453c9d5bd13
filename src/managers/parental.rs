//! What a parent has locked on the player's account.

use crate::runtime::*;
use steam_abi::*;

pub const PARTS: &[Part] = &[Parental::PART];

/// A part of Steam that a parent can block.
#[derive(Choice, Clone, Copy)]
#[js(steam = EParentalFeature)]
pub enum ParentalFeature {
    #[js(steam = FeatureStore)]
    Store,
    #[js(steam = FeatureCommunity)]
    Community,
    #[js(steam = FeatureProfile)]
    Profile,
    #[js(steam = FeatureFriends)]
    Friends,
    #[js(steam = FeatureNews)]
    News,
    #[js(steam = FeatureTrading)]
    Trading,
    #[js(steam = FeatureSettings)]
    Settings,
    #[js(steam = FeatureConsole)]
    Console,
    #[js(steam = FeatureBrowser)]
    Browser,
    #[js(steam = FeatureParentalSetup)]
    ParentalSetup,
    #[js(steam = FeatureLibrary)]
    Library,
    #[js(steam = FeatureSiteLicense)]
    SiteLicense,
    #[js(steam = FeatureDesktop)]
    Desktop,
}

/// Steam's parental controls. Steam enforces them itself; a game reads them to hide what would not open.
#[manager("parental")]
impl Parental {
    /// Returns true if parental controls are set up for the player's account.
    pub fn is_enabled(steam: &Steam) -> bool {
        steam.parental_settings.b_is_parental_lock_enabled()
    }

    /// Returns true if the parental controls are in force now. A parent can lift them for a while.
    pub fn is_locked(steam: &Steam) -> bool {
        steam.parental_settings.b_is_parental_lock_locked()
    }

    /// Returns true if parental controls keep the player from a part of Steam now.
    ///
    /// @example
    /// ```js
    /// const showsShop = !steam.parental.isFeatureBlocked('store')
    /// ```
    pub fn is_feature_blocked(steam: &Steam, feature: ParentalFeature) -> bool {
        steam.parental_settings.b_is_feature_blocked(feature.into())
    }

    /// Returns true if a parent has chosen to block a part of Steam, even if the controls are lifted now.
    pub fn is_feature_in_block_list(steam: &Steam, feature: ParentalFeature) -> bool {
        steam
            .parental_settings
            .b_is_feature_in_block_list(feature.into())
    }

    /// Returns true if parental controls keep the player from a game now.
    pub fn is_app_blocked(steam: &Steam, app_id: u32) -> bool {
        steam.parental_settings.b_is_app_blocked(app_id)
    }

    /// Returns true if a parent has chosen to block a game, even if the controls are lifted now.
    pub fn is_app_in_block_list(steam: &Steam, app_id: u32) -> bool {
        steam.parental_settings.b_is_app_in_block_list(app_id)
    }

    /// Emitted when the parental controls are changed, lifted or put back in force.
    #[event]
    fn changed(_: &Steam, _: &SteamParentalSettingsChanged_t) -> Option<()> {
        Some(())
    }
}
