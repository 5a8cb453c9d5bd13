//! On what terms the player has the game.

use crate::runtime::*;
use steam_abi::*;

#[derive(ToJs)]
pub struct AppLicense {
    /// The Steam id of the person who bought the game. If the game is borrowed, this is the lender.
    owner_id: Id,
    /// True if the player has borrowed the game through Steam Families.
    family_shared: bool,
    /// True if the player has the game only for a free weekend.
    free_weekend: bool,
    /// True if the player has the low-violence edition.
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
    /// True if the times are those for playing offline, and not the totals.
    offline: bool,
}

#[manager("apps")]
impl Ownership {
    /// Returns true if the player may play this game, or a related app such as its demo or a DLC. A borrowed
    /// game counts.
    pub fn is_owned(steam: &Steam, app_id: Option<u32>) -> bool {
        app_id.map_or_else(
            || steam.apps.b_is_subscribed(),
            |app| steam.apps.b_is_subscribed_app(app),
        )
    }

    /// Returns who owns this copy of the game, and what kind of licence it is.
    pub fn get_license(steam: &Steam) -> AppLicense {
        AppLicense {
            owner_id: Id(steam.apps.get_app_owner()),
            family_shared: steam.apps.b_is_subscribed_from_family_sharing(),
            free_weekend: steam.apps.b_is_subscribed_from_free_weekend(),
            low_violence: steam.apps.b_is_low_violence(),
        }
    }

    /// Returns when the player first bought this game or a related app, or `null` if they have not bought it.
    pub fn get_purchase_time(steam: &Steam, app_id: Option<u32>) -> Option<Time> {
        Time::known(
            steam
                .apps
                .get_earliest_purchase_unix_time(app_id.unwrap_or(steam.app_id)),
        )
    }

    /// Returns true if Valve Anti-Cheat (VAC) has banned the player.
    pub fn is_vac_banned(steam: &Steam) -> bool {
        steam.apps.b_is_vac_banned()
    }

    /// Returns the allowed and the used playtime if the player has the game as a timed trial, or `null` if
    /// there is no limit.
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

    /// Emitted when Steam reports the playtime of a timed trial.
    #[event]
    fn timed_trial_changed(steam: &Steam, status: &TimedTrialStatus_t) -> Option<TimedTrialStatus> {
        (status.m_unAppID == steam.app_id).then_some(TimedTrialStatus {
            seconds_allowed: status.m_unSecondsAllowed,
            seconds_played: status.m_unSecondsPlayed,
            offline: status.m_bIsOffline != 0,
        })
    }

    /// Emitted when the player gains or loses an app, which may be one of this game's DLC.
    #[event]
    fn licenses_changed(_: &Steam, _: &LicensesUpdated_t) -> Option<()> {
        Some(())
    }
}
