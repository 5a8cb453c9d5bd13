//! Votes, favourites, playtime, and what the player has agreed to.

use super::{choices::*, distinct};
use crate::runtime::*;

const TRACKED_PER_CALL: usize = 100;

#[derive(Choice, Clone, Copy, PartialEq)]
pub enum WorkshopVote {
    Up,
    Down,
}

#[derive(Choice, Clone, Copy)]
pub enum WorkshopVoteState {
    Up,
    Down,
    Skipped,
}

#[derive(ToJs)]
pub struct WorkshopEula {
    version: u32,
    accepted: bool,
    /// True if the player has not answered this version of the agreement yet.
    needs_action: bool,
    answered_at: Option<Time>,
}

#[manager("workshop")]
impl Community {
    /// Casts the player's vote on a Workshop item. It replaces any earlier vote.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn vote(steam: &Steam, item_id: Id, vote: WorkshopVote) -> Result<()> {
        let answer = steam
            .call(|| {
                steam
                    .ugc
                    .set_user_item_vote(item_id.0, vote == WorkshopVote::Up)
            })
            .await?;
        check(answer.m_eResult, "the vote was not cast")
    }

    /// Returns the player's vote on a Workshop item, or `null` if there is none.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_vote(steam: &Steam, item_id: Id) -> Result<Option<WorkshopVoteState>> {
        use WorkshopVoteState::*;
        let answer = steam
            .call(|| steam.ugc.get_user_item_vote(item_id.0))
            .await?;
        check(answer.m_eResult, "the vote was not looked up")?;
        let states = [
            (answer.m_bVotedUp, Up),
            (answer.m_bVotedDown, Down),
            (answer.m_bVoteSkipped, Skipped),
        ];
        Ok(states
            .into_iter()
            .find(|(is_set, _)| *is_set != 0)
            .map(|(_, state)| state))
    }

    /// Adds a Workshop item to the player's favourites.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn add_favorite(steam: &Steam, item_id: Id) -> Result<()> {
        let answer = steam
            .call(|| steam.ugc.add_item_to_favorites(steam.app_id, item_id.0))
            .await?;
        check(answer.m_eResult, "the favourite was not added")
    }

    /// Removes a Workshop item from the player's favourites.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn remove_favorite(steam: &Steam, item_id: Id) -> Result<()> {
        let answer = steam
            .call(|| {
                steam
                    .ugc
                    .remove_item_from_favorites(steam.app_id, item_id.0)
            })
            .await?;
        check(answer.m_eResult, "the favourite was not removed")
    }

    /// Starts counting the player's playtime with these Workshop items, until `stopPlaytimeTracking` or the
    /// end of the game.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn start_playtime_tracking(steam: &Steam, item_ids: Vec<Id>) -> Result<()> {
        for ids in distinct(&item_ids).chunks_mut(TRACKED_PER_CALL) {
            check(
                steam
                    .call(|| steam.ugc.start_playtime_tracking(ids))
                    .await?
                    .m_eResult,
                "tracking did not start",
            )?;
        }
        Ok(())
    }

    /// Stops counting the player's playtime with these Workshop items, or with all if none are given.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn stop_playtime_tracking(steam: &Steam, item_ids: Option<Vec<Id>>) -> Result<()> {
        let failed = "tracking did not stop";
        let Some(item_ids) = item_ids else {
            return check(
                steam
                    .call(|| steam.ugc.stop_playtime_tracking_for_all_items())
                    .await?
                    .m_eResult,
                failed,
            );
        };
        for ids in distinct(&item_ids).chunks_mut(TRACKED_PER_CALL) {
            check(
                steam
                    .call(|| steam.ugc.stop_playtime_tracking(ids))
                    .await?
                    .m_eResult,
                failed,
            )?;
        }
        Ok(())
    }

    /// Returns the kinds of mature content that are set in the player's Steam Community preferences.
    pub fn get_content_preferences(steam: &Steam) -> Vec<WorkshopContentDescriptor> {
        read_descriptors(|descriptors| {
            steam
                .ugc
                .get_user_content_descriptor_preferences(descriptors)
        })
    }

    /// Returns whether the player has accepted the game's own Workshop licence agreement (EULA). Steam has a
    /// separate legal agreement: see the result of `publish`.
    ///
    /// @throws `InvalidParam` if the game has no such agreement.
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_eula_status(steam: &Steam) -> Result<WorkshopEula> {
        let answer = steam.call(|| steam.ugc.get_workshop_eula_status()).await?;
        check(answer.m_eResult, "the EULA was not looked up").map_err(|error| {
            match error.code {
                "InvalidParam" => error.hint("Does the app have a Workshop EULA of its own?"),
                _ => error,
            }
        })?;
        Ok(WorkshopEula {
            version: answer.m_unVersion,
            accepted: answer.m_bAccepted != 0,
            needs_action: answer.m_bNeedsAction != 0,
            answered_at: Time::known(answer.m_rtAction),
        })
    }

    /// Shows the game's own Workshop licence agreement (EULA) in the overlay.
    ///
    /// @throws `Refused` if the game has no such agreement, or the overlay is off.
    pub fn show_eula(steam: &Steam) -> Result<()> {
        let refusal = || {
            Error::refused("the EULA was not shown. The app needs one of its own, and the overlay.")
        };
        steam
            .ugc
            .show_workshop_eula()
            .then_some(())
            .ok_or_else(refusal)
    }
}
