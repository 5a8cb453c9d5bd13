//! The standing of the player's account, and its dealings with the store.

use crate::runtime::*;
use steam_abi::*;

#[derive(FromJs)]
pub struct BadgeOptions {
    /// The series of trading cards. Default: 1.
    #[js(default = Int(1))]
    series: Int<1>,
    /// Asks about the badge for the rare foil cards. Default: false.
    #[js(default)]
    foil: bool,
}

#[derive(ToJs)]
pub struct AccountSecurity {
    two_factor_enabled: bool,
    phone_verified: bool,
    /// True if the account's phone number identifies one person.
    phone_identifying: bool,
    phone_needs_verification: bool,
}

#[derive(ToJs)]
pub struct MarketEligibility {
    allowed: bool,
    /// Why the player may not use the Market, by Valve's names, such as `'SteamGuardNotEnabled'`.
    reasons: Vec<String>,
    /// When the player may use the Market again, if Steam knows.
    allowed_at: Option<Time>,
    /// How many days Steam Guard must have been on before the player may use the Market.
    steam_guard_required_days: i32,
    /// How many days the player must wait after signing in on a new device.
    new_device_cooldown_days: i32,
}

#[derive(ToJs)]
pub struct PurchaseAnswer {
    /// The order id that the game's server gave to the Web API's `InitTxn`, as `purchases.start` does.
    order_id: Id,
    /// True if the player agreed to pay.
    authorized: bool,
}

#[manager("user")]
impl Account {
    /// Returns the level of the player's trading-card badge for this game: up to 5, or 1 for foil. It is 0 if
    /// they have none.
    pub fn get_badge_level(steam: &Steam, options: BadgeOptions) -> i32 {
        steam
            .user
            .get_game_badge_level(options.series.0, options.foil)
    }

    /// Returns how well the player's account is secured, such as for admission to ranked play.
    pub fn get_security(steam: &Steam) -> AccountSecurity {
        AccountSecurity {
            two_factor_enabled: steam.user.b_is_two_factor_enabled(),
            phone_verified: steam.user.b_is_phone_verified(),
            phone_identifying: steam.user.b_is_phone_identifying(),
            phone_needs_verification: steam.user.b_is_phone_requiring_verification(),
        }
    }

    /// Returns true if Steam has found that the player is behind a NAT, such as a home router.
    pub fn is_behind_nat(steam: &Steam) -> bool {
        steam.user.b_is_behind_nat()
    }

    /// Returns the path of a folder inside Steam's own, for this player and game. It is not synced, and may
    /// not exist yet.
    ///
    /// @throws `Refused` if Steam names no folder.
    pub fn get_data_folder(steam: &Steam) -> Result<String> {
        let mut path = vec![0; 32 << 10];
        let path = steam
            .user
            .get_user_data_folder(&mut path)
            .then(|| text_in(&path));
        path.ok_or_else(|| Error::refused("Steam named no folder. Use one of the game's own."))
    }

    /// Returns a URL that signs a browser in to the Steam store, and then goes to `redirectUrl`. Open it at
    /// once.
    ///
    /// @throws `Refused` or `NoConnection` if Steam makes no URL.
    #[guarded]
    pub async fn get_store_login_url(steam: &Steam, redirect_url: Text<1>) -> Result<String> {
        let url = text_in(
            &steam
                .call(|| steam.user.request_store_auth_url(&redirect_url))
                .await?
                .m_szURL,
        );
        if url.is_empty() {
            Err(Error::unexplained(steam, "no address was made"))
        } else {
            Ok(url)
        }
    }

    /// Returns whether the player may use the Steam Community Market.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_market_eligibility(steam: &Steam) -> Result<MarketEligibility> {
        let answer = steam.call(|| steam.user.get_market_eligibility()).await?;
        let reasons = EMarketNotAllowedReasonFlags::NAMES
            .iter()
            .filter(|(flag, _)| answer.m_eNotAllowedReason.0 & flag.0 != 0);
        Ok(MarketEligibility {
            allowed: answer.m_bAllowed != 0,
            reasons: reasons.map(|(_, name)| (*name).to_owned()).collect(),
            allowed_at: Time::known(answer.m_rtAllowedAtTime),
            steam_guard_required_days: answer.m_cdaySteamGuardRequiredDays,
            new_device_cooldown_days: answer.m_cdayNewDeviceCooldown,
        })
    }

    /// Emitted when the player accepts or declines a purchase. If the game's server began the order and the
    /// player accepted, tell the server to finalise it. Orders from `inventory.startPurchase` may be reported
    /// here too, and need nothing.
    #[event]
    fn purchase_answered(
        steam: &Steam,
        answer: &MicroTxnAuthorizationResponse_t,
    ) -> Option<PurchaseAnswer> {
        (answer.m_unAppID == steam.app_id).then_some(PurchaseAnswer {
            order_id: Id(answer.m_ulOrderID),
            authorized: answer.m_bAuthorized != 0,
        })
    }
}
