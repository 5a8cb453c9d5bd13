//! The player's own categories of friends, and Steam groups, which Valve's headers call clans.

use crate::managers::shared::count;
use crate::runtime::*;
use steam_abi::*;

/// A category that the player has made in their friends list.
#[derive(ToJs)]
pub struct FriendGroup {
    name: String,
    /// The Steam ids of the friends in this category.
    members: Vec<Id>,
}

/// A group in the Steam Community.
#[derive(ToJs)]
pub struct SteamGroup {
    group_id: Id,
    name: String,
    /// The group's abbreviation.
    tag: String,
    public: bool,
    /// True for a game's official group.
    official: bool,
}

#[derive(ToJs)]
pub struct SteamGroupOfficers {
    owner_id: Id,
    /// The Steam ids of the group's officers, including the owner.
    officers: Vec<Id>,
}

/// How many members of a Steam group are online, in a game, and in its chat.
#[derive(ToJs)]
pub struct SteamGroupActivity {
    online: i32,
    in_game: i32,
    chatting: i32,
}

fn ids(length: i32, at: impl Fn(i32) -> u64) -> Vec<Id> {
    count(length)
        .map(at)
        .filter(|&id| id != 0)
        .map(Id)
        .collect()
}

#[manager("friends")]
impl Groups {
    /// Returns the categories that the player has made in their friends list.
    pub fn list_friend_groups(steam: &Steam) -> Vec<FriendGroup> {
        let api = steam.friends;
        let describe = |index| {
            let group = api.get_friends_group_id_by_index(index);
            let name = api.get_friends_group_name(group)?;
            let mut members =
                vec![CSteamID::default(); count(api.get_friends_group_members_count(group)).len()];
            if !members.is_empty() {
                api.get_friends_group_members_list(group, &mut members);
            }
            Some(FriendGroup {
                name,
                members: members
                    .into_iter()
                    .map(Id::from)
                    .filter(|id| id.0 != 0)
                    .collect(),
            })
        };
        count(api.get_friends_group_count())
            .filter_map(describe)
            .collect()
    }

    /// Returns the Steam Community groups that the player is a member of.
    pub fn list_groups(steam: &Steam) -> Vec<SteamGroup> {
        let api = steam.friends;
        let describe = |group_id: Id| SteamGroup {
            group_id,
            name: api.get_clan_name(group_id.0).unwrap_or_default(),
            tag: api.get_clan_tag(group_id.0).unwrap_or_default(),
            public: api.is_clan_public(group_id.0),
            official: api.is_clan_official_game_group(group_id.0),
        };
        ids(api.get_clan_count(), |index| api.get_clan_by_index(index))
            .into_iter()
            .map(describe)
            .collect()
    }

    /// Returns the Steam ids of the members that Steam knows of, in one of the player's Steam groups. Steam
    /// does not list large groups.
    pub fn get_group_members(steam: &Steam, group_id: Id) -> Vec<Id> {
        let api = steam.friends;
        ids(api.get_friend_count_from_source(group_id.0), |index| {
            api.get_friend_from_source_by_index(group_id.0, index)
        })
    }

    /// Returns the owner and the officers of one of the player's Steam groups.
    ///
    /// @throws `Refused` if the player is not a member of the group.
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_group_officers(steam: &Steam, group_id: Id) -> Result<SteamGroupOfficers> {
        let (api, group) = (steam.friends, group_id.0);
        if steam
            .call(|| api.request_clan_officer_list(group))
            .await?
            .m_bSuccess
            == 0
        {
            let hint = "Steam lists them only for a group that the player is a member of.";
            return Err(Error::unexplained(steam, "the officers were not downloaded").hint(hint));
        }
        let officers = ids(api.get_clan_officer_count(group), |index| {
            api.get_clan_officer_by_index(group, index)
        });
        Ok(SteamGroupOfficers {
            owner_id: Id(api.get_clan_owner(group)),
            officers,
        })
    }

    /// Returns how many members of any Steam group are online, in a game, and in its chat.
    ///
    /// @throws `Refused` if the group does not exist.
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_group_activity(steam: &Steam, group_id: Id) -> Result<SteamGroupActivity> {
        let answer = steam
            .call(|| {
                steam
                    .friends
                    .download_clan_activity_counts(&mut [CSteamID(group_id.0)])
            })
            .await?;
        let (mut online, mut in_game, mut chatting) = (0, 0, 0);
        if answer.m_bSuccess == 0
            || !steam.friends.get_clan_activity_counts(
                group_id.0,
                &mut online,
                &mut in_game,
                &mut chatting,
            )
        {
            return Err(Error::unexplained(steam, "the activity was not downloaded")
                .hint("Does the group exist?"));
        }
        Ok(SteamGroupActivity {
            online,
            in_game,
            chatting,
        })
    }
}
