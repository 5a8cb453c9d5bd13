//! The terms on which the player has the game.

use crate::{features::licenses::owns, prelude::*};

/// The terms on which the player has the game.
#[derive(Serialize, Deserialize, Default, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[schemars(title = "SimulatedOwnership")]
pub struct Ownership {
    /// The user who lends the game through Family Sharing, or `null` for nobody.
    #[schemars(extend("nullable" = true))]
    pub borrowed_from: Option<String>,
    pub free_weekend: bool,
    low_violence: bool,
    pub vac_banned: bool,
    /// When the player bought all that they own, in the form of `Date.now()`. Default: when the simulator began.
    purchased_at_ms: Option<u64>,
}

pub fn terms(client: &Client) -> &Ownership {
    &client.features.apps.ownership
}

#[derive(Deserialize, Clone, Copy, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct Trial {
    seconds_allowed: u32,
    seconds_played: u32,
}

/// Changes the terms on which the player has the game. Fields that are left out stay as they are.
#[control(App, local)]
fn set_ownership(client: &mut Client, changes: Patch<Ownership>) -> Result<()> {
    changes.apply(&mut client.features.apps.ownership)?;
    client.post(LicensesUpdated_t::default());
    Ok(())
}

/// Makes the game a timed trial. `null` makes it the full game.
#[control(App, local)]
fn set_timed_trial(client: &mut Client, #[nullable] trial: Option<Trial>) -> Result<()> {
    client.features.apps.trial = trial;
    if let Some(trial) = trial {
        client.post(TimedTrialStatus_t {
            m_unAppID: client.app_id,
            m_bIsOffline: (!client.online).into(),
            m_unSecondsAllowed: trial.seconds_allowed,
            m_unSecondsPlayed: trial.seconds_played,
        });
    }
    Ok(())
}

impl Apps {
    pub fn b_is_subscribed(client: &mut Client) -> Result<bool> {
        Self::b_is_subscribed_app(client, client.app_id)
    }

    pub fn b_is_subscribed_app(client: &mut Client, app: u32) -> Result<bool> {
        let is_borrowed =
            app == client.app_id && client.features.apps.ownership.borrowed_from.is_some();
        Ok(is_borrowed || owns(client, client.user, app)?)
    }

    pub fn get_app_owner(client: &mut Client) -> Result<u64> {
        client
            .features
            .apps
            .ownership
            .borrowed_from
            .as_ref()
            .map_or(Ok(client.user), |lender| client.world.player(lender))
    }

    pub fn b_is_subscribed_from_family_sharing(client: &mut Client) -> Result<bool> {
        Ok(client.features.apps.ownership.borrowed_from.is_some())
    }

    pub fn b_is_subscribed_from_free_weekend(client: &mut Client) -> Result<bool> {
        Ok(client.features.apps.ownership.free_weekend)
    }

    pub fn b_is_low_violence(client: &mut Client) -> Result<bool> {
        Ok(client.features.apps.ownership.low_violence)
    }

    pub fn b_is_vac_banned(client: &mut Client) -> Result<bool> {
        Ok(client.features.apps.ownership.vac_banned)
    }

    pub fn get_earliest_purchase_unix_time(client: &mut Client, app: u32) -> Result<u32> {
        let state = &client.features.apps;
        let time = state
            .ownership
            .purchased_at_ms
            .map_or(state.created_at as u32, |time| (time / 1000) as u32);
        Ok(if Self::b_is_subscribed_app(client, app)? {
            time
        } else {
            0
        })
    }

    pub fn b_is_timed_trial(
        client: &mut Client,
        allowed: &mut u32,
        played: &mut u32,
    ) -> Result<bool> {
        Ok(client
            .features
            .apps
            .trial
            .map(|trial| (*allowed, *played) = (trial.seconds_allowed, trial.seconds_played))
            .is_some())
    }
}
