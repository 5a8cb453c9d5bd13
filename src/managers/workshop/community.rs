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
    /// The player has yet to answer this version.
    needs_action: bool,
    answered_at: Option<Time>,
}

#[manager("workshop")]
impl Community {
    /// Casts the player's vote on an item, in place of any earlier one.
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

    /// The player's vote on an item, or `null`.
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

    /// Puts an item among the player's favourites.
    pub async fn add_favorite(steam: &Steam, item_id: Id) -> Result<()> {
        let answer = steam
            .call(|| steam.ugc.add_item_to_favorites(steam.app_id, item_id.0))
            .await?;
        check(answer.m_eResult, "the favourite was not added")
    }

    /// Takes an item out of the player's favourites.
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

    /// Counts the time from now as played with these items, until it is stopped or the game ends.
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

    /// Stops counting playtime for these items, or for all.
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

    /// The content descriptors in the player's Steam Community preferences.
    pub fn get_content_preferences(steam: &Steam) -> Vec<WorkshopContentDescriptor> {
        read_descriptors(|descriptors| {
            steam
                .ugc
                .get_user_content_descriptor_preferences(descriptors)
        })
    }

    /// Whether the player has accepted the app's own Workshop EULA. Steam's legal agreement is another: see `publish`.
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

    /// Shows the app's own Workshop EULA in the overlay.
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
