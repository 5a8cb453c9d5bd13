//! Categories of friends, and Steam groups, which Valve's headers call clans.

use super::{Download, download, has_arrived};
use crate::{
    features::users::{at, ids, profiles, storable},
    prelude::*,
};
use rusqlite::types::FromSql;

/// The public universe, the account type "clan", and the first account.
const FIRST_CLAN_ID: u64 = 0x0170_0000_0000_0001;

/// Creates a category in the player's friends list, or replaces the members of an existing one.
#[control(Social)]
fn set_friend_group(client: &mut Client, name: String, members: Vec<String>) -> Result<()> {
    let world = &client.world;
    world.transaction(|| {
        let add =
            "INSERT INTO friend_groups (user, name) VALUES (?1, ?2) ON CONFLICT DO UPDATE SET name = ?2 RETURNING id";
        let group: Option<u64> = world.value(add, (client.user, name))?;
        world.run("DELETE FROM friend_group_members WHERE friend_group = ?", [group])?;
        let add = |user| world.run("REPLACE INTO friend_group_members VALUES (?, ?)", (group, world.player(user)?));
        members.iter().try_for_each(|user| add(user).map(drop))
    })
}

/// A Steam group for `addGroup`.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(title = "SimulatedGroup")]
struct Group {
    /// The player who owns the group.
    owner: String,
    /// The group's short name.
    #[serde(default)]
    tag: String,
    /// The group's officers, besides the owner.
    #[serde(default)]
    officers: Vec<String>,
    /// The group's members, besides the owner and the officers.
    #[serde(default)]
    members: Vec<String>,
    /// Whether the group is public. Default: true.
    public: Option<bool>,
    /// Whether it is a game's official group. Default: false.
    #[serde(default)]
    official: bool,
}

/// Creates a Steam group, and returns its id.
#[control(Social)]
fn add_group(client: &mut Client, name: String, group: Group) -> Result<String> {
    let world = &client.world;
    world.transaction(|| {
        let add = "INSERT INTO clans SELECT coalesce(max(id) + 1, ?), ?, ?, ?, ?, ? FROM clans RETURNING id";
        let (owner, is_public) = (world.player(&group.owner)?, group.public.unwrap_or(true));
        let clan: u64 =
            world.value(add, (FIRST_CLAN_ID, name, &group.tag, owner, is_public, group.official))?.unwrap_or_default();
        let officers = std::iter::once(&group.owner).chain(&group.officers).map(|user| (user, true));
        for (user, is_officer) in officers.chain(group.members.iter().map(|user| (user, false))) {
            world
                .run("INSERT OR IGNORE INTO clan_members VALUES (?, ?, ?)", (clan, world.player(user)?, is_officer))?;
        }
        Ok(clan.to_string())
    })
}

/// Its place among the player's own is its id.
fn friend_groups(client: &Client) -> Result<Vec<(u64, String)>> {
    client.world.rows(
        "SELECT id, name FROM friend_groups WHERE user = ? ORDER BY id",
        [client.user],
    )
}

fn friends_in(client: &Client, group: FriendsGroupID_t) -> Result<Vec<u64>> {
    let group = at(friend_groups(client)?, group.into()).map(|(id, _)| id);
    ids(
        client,
        "SELECT user FROM friend_group_members WHERE friend_group = ? ORDER BY rowid",
        [group],
    )
}

fn own_clans(client: &Client) -> Result<Vec<u64>> {
    ids(
        client,
        "SELECT clan FROM clan_members WHERE user = ? ORDER BY clan",
        [client.user],
    )
}

fn detail<T: FromSql + Default>(client: &Client, clan: u64, column: &str) -> Result<T> {
    Ok(client
        .world
        .value(
            &format!("SELECT {column} FROM clans WHERE id = ?"),
            [storable(clan)],
        )?
        .unwrap_or_default())
}

fn members(client: &Client, clan: u64) -> Result<Vec<u64>> {
    ids(
        client,
        "SELECT user FROM clan_members WHERE clan = ? ORDER BY rowid",
        [storable(clan)],
    )
}

fn visible_members(client: &Client, clan: u64) -> Result<Vec<u64>> {
    Ok(Some(members(client, clan)?)
        .filter(|members| members.contains(&client.user))
        .unwrap_or_default())
}

fn officers(client: &Client, clan: u64) -> Result<Vec<u64>> {
    let sql = "SELECT user FROM clan_members WHERE clan = ? AND is_officer AND ? ORDER BY rowid";
    ids(
        client,
        sql,
        (
            storable(clan),
            has_arrived(client, Download::Officers, clan),
        ),
    )
}

impl Friends {
    pub fn get_friends_group_count(client: &mut Client) -> Result<i32> {
        Ok(friend_groups(client)?.len() as i32)
    }

    pub fn get_friends_group_id_by_index(
        client: &mut Client,
        index: i32,
    ) -> Result<FriendsGroupID_t> {
        Ok(at(friend_groups(client)?, index)
            .map_or(k_FriendsGroupID_Invalid, |_| index as FriendsGroupID_t))
    }

    pub fn get_friends_group_name(
        client: &mut Client,
        group: FriendsGroupID_t,
    ) -> Result<Option<String>> {
        Ok(at(friend_groups(client)?, group.into()).map(|(_, name)| name))
    }

    pub fn get_friends_group_members_count(
        client: &mut Client,
        group: FriendsGroupID_t,
    ) -> Result<i32> {
        Ok(friends_in(client, group)?.len() as i32)
    }

    pub fn get_friends_group_members_list(
        client: &mut Client,
        group: FriendsGroupID_t,
        out: &mut [CSteamID],
    ) -> Result<()> {
        let mut members = friends_in(client, group)?.into_iter();
        out.fill_with(|| CSteamID(members.next().unwrap_or(0)));
        Ok(())
    }

    pub fn get_clan_count(client: &mut Client) -> Result<i32> {
        Ok(own_clans(client)?.len() as i32)
    }

    pub fn get_clan_by_index(client: &mut Client, index: i32) -> Result<u64> {
        Ok(at(own_clans(client)?, index).unwrap_or(0))
    }

    pub fn get_clan_name(client: &mut Client, clan: u64) -> Result<Option<String>> {
        detail(client, clan, "name").map(Some)
    }

    pub fn get_clan_tag(client: &mut Client, clan: u64) -> Result<Option<String>> {
        detail(client, clan, "tag").map(Some)
    }

    pub fn is_clan_public(client: &mut Client, clan: u64) -> Result<bool> {
        detail(client, clan, "is_public")
    }

    pub fn is_clan_official_game_group(client: &mut Client, clan: u64) -> Result<bool> {
        detail(client, clan, "is_official")
    }

    pub fn get_friend_count_from_source(client: &mut Client, clan: u64) -> Result<i32> {
        Ok(visible_members(client, clan)?.len() as i32)
    }

    pub fn get_friend_from_source_by_index(
        client: &mut Client,
        clan: u64,
        index: i32,
    ) -> Result<u64> {
        Ok(at(visible_members(client, clan)?, index).unwrap_or(0))
    }

    pub fn request_clan_officer_list(
        client: &mut Client,
        clan: u64,
    ) -> Result<ApiCall<ClanOfficerListResponse_t>> {
        let mut response = ClanOfficerListResponse_t {
            m_steamIDClan: CSteamID(clan),
            ..Default::default()
        };
        if client.online && own_clans(client)?.contains(&clan) {
            download(client, Download::Officers, clan);
            let count = client.world.value(
                "SELECT count(*) FROM clan_members WHERE clan = ? AND is_officer",
                [clan],
            )?;
            (response.m_cOfficers, response.m_bSuccess) = (count.unwrap_or(0), 1);
        }
        Ok(client.answer(response))
    }

    pub fn get_clan_owner(client: &mut Client, clan: u64) -> Result<u64> {
        if has_arrived(client, Download::Officers, clan) {
            detail(client, clan, "owner")
        } else {
            Ok(0)
        }
    }

    pub fn get_clan_officer_count(client: &mut Client, clan: u64) -> Result<i32> {
        Ok(officers(client, clan)?.len() as i32)
    }

    pub fn get_clan_officer_by_index(client: &mut Client, clan: u64, index: i32) -> Result<u64> {
        Ok(at(officers(client, clan)?, index).unwrap_or(0))
    }

    pub fn download_clan_activity_counts(
        client: &mut Client,
        clans: &mut [CSteamID],
    ) -> Result<ApiCall<DownloadClanActivityCountsResult_t>> {
        if client.online {
            clans
                .iter()
                .for_each(|clan| download(client, Download::Activity, clan.0));
        }
        Ok(client.answer(DownloadClanActivityCountsResult_t {
            m_bSuccess: client.online.into(),
        }))
    }

    pub fn get_clan_activity_counts(
        client: &mut Client,
        clan: u64,
        online: &mut i32,
        in_game: &mut i32,
        chatting: &mut i32,
    ) -> Result<bool> {
        let members = members(client, clan)?;
        if members.is_empty()
            || !(members.contains(&client.user) || has_arrived(client, Download::Activity, clan))
        {
            return Ok(false);
        }
        (*online, *in_game, *chatting) = (0, 0, 0);
        for user in members {
            let profile = profiles::load(client, user)?;
            *online += i32::from(profile.state != EPersonaState::Offline);
            *in_game += i32::from(profile.app.is_some());
        }
        Ok(true)
    }
}
