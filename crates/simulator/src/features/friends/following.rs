use crate::{
    features::users::{ids, storable},
    prelude::*,
};

/// Replaces the list of people whom a player follows.
#[control(Social)]
fn set_following(client: &mut Client, user: String, followed: Vec<String>) -> Result<()> {
    let world = &client.world;
    world.transaction(|| {
        let user = world.player(&user)?;
        world.run("DELETE FROM follows WHERE user = ?", [user])?;
        let follow = |other: &String| {
            world.run(
                "REPLACE INTO follows VALUES (?, ?)",
                (user, world.player(other)?),
            )
        };
        followed
            .iter()
            .try_for_each(|other| follow(other).map(drop))
    })
}

fn followed(client: &Client) -> Result<Vec<u64>> {
    ids(
        client,
        "SELECT other FROM follows WHERE user = ? ORDER BY rowid",
        [client.user],
    )
}

fn answer<T: Callback>(client: &mut Client, result: T) -> ApiCall<T> {
    client.answer(if client.online {
        result
    } else {
        T::with_result(EResult::NoConnection)
    })
}

impl Friends {
    pub fn get_follower_count(
        client: &mut Client,
        user: u64,
    ) -> Result<ApiCall<FriendsGetFollowerCount_t>> {
        let count = client
            .world
            .value(
                "SELECT count(*) FROM follows WHERE other = ?",
                [storable(user)],
            )?
            .unwrap_or(0);
        Ok(answer(
            client,
            FriendsGetFollowerCount_t {
                m_eResult: EResult::OK,
                m_steamID: CSteamID(user),
                m_nCount: count,
            },
        ))
    }

    pub fn is_following(client: &mut Client, user: u64) -> Result<ApiCall<FriendsIsFollowing_t>> {
        let flag = followed(client)?.contains(&user).into();
        Ok(answer(
            client,
            FriendsIsFollowing_t {
                m_eResult: EResult::OK,
                m_steamID: CSteamID(user),
                m_bIsFollowing: flag,
            },
        ))
    }

    pub fn enumerate_following_list(
        client: &mut Client,
        start: u32,
    ) -> Result<ApiCall<FriendsEnumerateFollowingList_t>> {
        let all = followed(client)?;
        let mut page = FriendsEnumerateFollowingList_t::with_result(EResult::OK);
        page.m_nTotalResultCount = all.len() as i32;
        for (slot, user) in page
            .m_rgSteamID
            .iter_mut()
            .zip(all.into_iter().skip(start as usize))
        {
            *slot = CSteamID(user);
            page.m_nResultsReturned += 1;
        }
        Ok(answer(client, page))
    }
}
