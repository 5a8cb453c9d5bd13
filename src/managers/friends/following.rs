use crate::managers::shared::player;
use crate::runtime::*;
use std::collections::BTreeSet;

#[manager("friends")]
impl Following {
    /// Returns how many people follow a player in the Steam Community.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_follower_count(steam: &Steam, steam_id: Id) -> Result<i32> {
        let user = player(steam_id)?;
        let answer = steam
            .call(|| steam.friends.get_follower_count(user))
            .await?;
        check(answer.m_eResult, "the followers were not counted").map(|()| answer.m_nCount)
    }

    /// Returns true if the player follows someone in the Steam Community.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn is_following(steam: &Steam, steam_id: Id) -> Result<bool> {
        let user = player(steam_id)?;
        let answer = steam.call(|| steam.friends.is_following(user)).await?;
        check(answer.m_eResult, "the player was not looked up").map(|()| answer.m_bIsFollowing != 0)
    }

    /// Returns the Steam ids of everyone whom the player follows in the Steam Community.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn list_following(steam: &Steam) -> Result<Vec<Id>> {
        let (mut followed, mut seen, mut start) = (Vec::new(), BTreeSet::new(), 0);
        loop {
            let page = steam
                .call(|| steam.friends.enumerate_following_list(start as u32))
                .await?;
            check(page.m_eResult, "the followed players were not listed")?;
            let (ids, known) = (page.m_rgSteamID, followed.len());
            let ids = ids
                .into_iter()
                .take(page.m_nResultsReturned.max(0) as usize);
            start += ids.len();
            followed.extend(ids.map(Id::from).filter(|&id| seen.insert(id)));
            if followed.len() == known || start >= page.m_nTotalResultCount.max(0) as usize {
                return Ok(followed);
            }
        }
    }
}
