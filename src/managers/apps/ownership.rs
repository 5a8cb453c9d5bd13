//! On what terms the player has the game.

use crate::runtime::*;
use steam_abi::*;

#[derive(ToJs)]
pub struct AppLicense {
    /// The Steam id of whoever bought the game: the lender, if it is borrowed.
    owner_id: Id,
    family_shared: bool,
    free_weekend: bool,
    /// The player has the low-violence edition.
    low_violence: bool,
}

#[derive(ToJs)]
pub struct TimedTrial {
    seconds_allowed: u32,
    seconds_played: u32,
}

#[derive(ToJs)]
pub struct TimedTrialStatus {
    seconds_allowed: u32,
    seconds_played: u32,
    /// The times are those for playing offline, not the totals.
    offline: bool,
}

#[manager("apps")]
impl Ownership {
    /// Whether the player may play this game, or a related app such as its demo or a DLC. Borrowing counts.
    pub fn is_owned(steam: &Steam, app_id: Option<u32>) -> bool {
        app_id.map_or_else(
            || steam.apps.b_is_subscribed(),
            |app| steam.apps.b_is_subscribed_app(app),
        )
    }

    /// Whose copy of the game this is, and of what kind.
    pub fn get_license(steam: &Steam) -> AppLicense {
        AppLicense {
            owner_id: Id(steam.apps.get_app_owner()),
            family_shared: steam.apps.b_is_subscribed_from_family_sharing(),
            free_weekend: steam.apps.b_is_subscribed_from_free_weekend(),
            low_violence: steam.apps.b_is_low_violence(),
        }
    }

    /// When the player first bought this game or a related app, or `null` if they have not.
    pub fn get_purchase_time(steam: &Steam, app_id: Option<u32>) -> Option<Time> {
        Time::known(
            steam
                .apps
                .get_earliest_purchase_unix_time(app_id.unwrap_or(steam.app_id)),
        )
    }

    /// Whether Valve Anti-Cheat has banned the player.
    pub fn is_vac_banned(steam: &Steam) -> bool {
        steam.apps.b_is_vac_banned()
    }

    /// The playtime of a timed trial, or `null` if there is no limit.
    pub fn get_timed_trial(steam: &Steam) -> Option<TimedTrial> {
        let (mut seconds_allowed, mut seconds_played) = (0, 0);
        let is_trial = steam
            .apps
            .b_is_timed_trial(&mut seconds_allowed, &mut seconds_played);
        is_trial.then_some(TimedTrial {
            seconds_allowed,
            seconds_played,
        })
    }

    /// Steam reports the playtime of a timed trial.
    #[event]
    fn timed_trial_changed(steam: &Steam, status: &TimedTrialStatus_t) -> Option<TimedTrialStatus> {
        (status.m_unAppID == steam.app_id).then_some(TimedTrialStatus {
            seconds_allowed: status.m_unSecondsAllowed,
            seconds_played: status.m_unSecondsPlayed,
            offline: status.m_bIsOffline != 0,
        })
    }

    /// The player has gained or lost an app, perhaps one of this game's DLC.
    #[event]
    fn licenses_changed(_: &Steam, _: &LicensesUpdated_t) -> Option<()> {
        Some(())
    }
}
