//! The friends list, and what the client knows of others: nothing of a stranger, until it has asked.

use super::{Download, download, has_arrived};
use crate::{
    features::{
        images::Picture,
        lobbies,
        users::{self, at, profiles, storable},
    },
    prelude::*,
};

const LARGE_SIDE: u32 = 184;

fn knows(client: &Client, what: Download, user: u64) -> Result<bool> {
    Ok(user == client.user
        || has_arrived(client, what, user)
        || users::relationship(client, client.user, user)? != EFriendRelationship::None)
}

fn known_profile(client: &Client, user: u64) -> Result<Option<profiles::Profile>> {
    knows(client, Download::Name, user)?
        .then(|| profiles::load(client, user))
        .transpose()
}

fn known_names(client: &Client, user: u64) -> Result<Vec<String>> {
    if knows(client, Download::Name, user)? {
        profiles::names(client, user)
    } else {
        Ok(Vec::new())
    }
}

/// The name and avatar of someone in the same lobby arrive by themselves, a little later.
pub fn meet(client: &mut Client, user: u64) -> Result<()> {
    if client.features.friends.cache.met.insert(user) {
        Friends::request_user_information(client, user, false)?;
    }
    Ok(())
}

fn listed(client: &Client, flags: i32) -> Result<Vec<u64>> {
    use {EFriendFlags as Flag, EFriendRelationship as Is};
    let kinds = [
        (Is::Friend, Flag::Immediate),
        (Is::Blocked, Flag::Blocked),
        (Is::RequestRecipient, Flag::FriendshipRequested),
        (Is::RequestInitiator, Flag::RequestingFriendship),
        (Is::Ignored, Flag::Ignored),
        (Is::IgnoredFriend, Flag::IgnoredFriend),
    ];
    let wanted = kinds
        .iter()
        .filter(|(_, flag)| flags & flag.0 != 0)
        .fold(0, |all, (kind, _)| all | 1 << kind.0);
    let sql = "
        SELECT id FROM users LEFT JOIN relationships ON user = ?1 AND other = id
        WHERE id != ?1 AND (1 << coalesce(relationship, ?2)) & ?3 ORDER BY id";
    users::ids(client, sql, (client.user, Is::Friend.0, wanted))
}

fn avatar(client: &mut Client, user: u64, side: u32) -> Result<i32> {
    // Until a stranger has been requested, all of them have the same picture.
    if !knows(client, Download::Avatar, user)? {
        return Ok(client.features.images.load(Picture {
            name: "placeholder".to_owned(),
            side,
            is_grey: true,
        }));
    }
    if !profiles::load(client, user)?.has_avatar {
        return Ok(0);
    }
    let handle = client.features.images.load(Picture {
        name: user.to_string(),
        side,
        is_grey: false,
    });
    if side != LARGE_SIDE || has_arrived(client, Download::LargeAvatar, user) {
        return Ok(handle);
    }
    if client.online {
        download(client, Download::LargeAvatar, user);
        let side = side as i32;
        client.post(AvatarImageLoaded_t {
            m_steamID: CSteamID(user),
            m_iImage: handle,
            m_iWide: side,
            m_iTall: side,
        });
    }
    Ok(-1)
}

fn played_with(client: &Client) -> Result<Vec<(u64, u32, i64)>> {
    client.world.rows(
        "SELECT other, app, time FROM played_with WHERE user = ? ORDER BY rowid DESC",
        [client.user],
    )
}

impl Friends {
    pub fn get_persona_state(client: &mut Client) -> Result<EPersonaState> {
        Self::get_friend_persona_state(client, client.user)
    }

    pub fn get_friend_count(client: &mut Client, flags: i32) -> Result<i32> {
        client.features.friends.cache.listed = listed(client, flags)?;
        Ok(if client.online {
            client.features.friends.cache.listed.len() as i32
        } else {
            -1
        })
    }

    /// Valve demands the same flags as in the count before, so that count's list serves.
    pub fn get_friend_by_index(client: &mut Client, index: i32, _: i32) -> Result<u64> {
        Ok(at(&client.features.friends.cache.listed, index)
            .copied()
            .unwrap_or(0))
    }

    pub fn get_friend_relationship(client: &mut Client, user: u64) -> Result<EFriendRelationship> {
        users::relationship(client, client.user, user)
    }

    pub fn get_friend_persona_state(client: &mut Client, user: u64) -> Result<EPersonaState> {
        let profile = known_profile(client, user)?.filter(|_| client.online);
        Ok(profile.map_or(EPersonaState::Offline, |profile| profile.state))
    }

    pub fn get_friend_persona_name(client: &mut Client, user: u64) -> Result<Option<String>> {
        Ok(at(known_names(client, user)?, 0).or(Some("[unknown]".to_owned())))
    }

    pub fn get_friend_persona_name_history(
        client: &mut Client,
        user: u64,
        index: i32,
    ) -> Result<Option<String>> {
        Ok(Some(
            at(known_names(client, user)?, index).unwrap_or_default(),
        ))
    }

    pub fn get_player_nickname(client: &mut Client, user: u64) -> Result<Option<String>> {
        let sql = "SELECT nickname FROM nicknames WHERE user = ? AND other = ? AND nickname != ''";
        client.world.value(sql, (client.user, storable(user)))
    }

    pub fn get_friend_steam_level(client: &mut Client, user: u64) -> Result<i32> {
        let sql = "SELECT level FROM users WHERE id = ? AND ?";
        Ok(client
            .world
            .value(sql, (storable(user), knows(client, Download::Name, user)?))?
            .unwrap_or(0))
    }

    pub fn get_friend_game_played(
        client: &mut Client,
        user: u64,
        game: &mut FriendGameInfo_t,
    ) -> Result<bool> {
        let profile = known_profile(client, user)?.filter(|_| client.online);
        let Some(profiles::Profile {
            app: Some(app),
            server,
            ..
        }) = profile
        else {
            return Ok(false);
        };
        let (ip, port) = server.unwrap_or_default();
        *game = FriendGameInfo_t {
            m_gameID: CGameID(app.into()),
            m_unGameIP: ip,
            m_usGamePort: port,
            m_usQueryPort: k_usFriendGameInfoQueryPort_NotInitialized,
            m_steamIDLobby: CSteamID(lobbies::shown_to_friends(client, user, app)?.unwrap_or(0)),
        };
        Ok(true)
    }

    pub fn request_user_information(
        client: &mut Client,
        user: u64,
        name_only: bool,
    ) -> Result<bool> {
        if knows(
            client,
            if name_only {
                Download::Name
            } else {
                Download::Avatar
            },
            user,
        )? {
            return Ok(false);
        }
        if client.online {
            let mut changes = EPersonaChange::Name.0 | EPersonaChange::NameFirstSet.0;
            download(client, Download::Name, user);
            if !name_only {
                changes |= EPersonaChange::Avatar.0;
                download(client, Download::Avatar, user);
            }
            client.post(PersonaStateChange_t {
                m_ulSteamID: user,
                m_nChangeFlags: changes,
            });
        }
        Ok(true)
    }

    pub fn get_small_friend_avatar(client: &mut Client, user: u64) -> Result<i32> {
        avatar(client, user, 32)
    }

    pub fn get_medium_friend_avatar(client: &mut Client, user: u64) -> Result<i32> {
        avatar(client, user, 64)
    }

    pub fn get_large_friend_avatar(client: &mut Client, user: u64) -> Result<i32> {
        avatar(client, user, LARGE_SIDE)
    }

    pub fn set_played_with(client: &mut Client, user: u64) -> Result<()> {
        let values = (client.user, storable(user), client.app_id, client.now());
        client
            .world
            .run("REPLACE INTO played_with VALUES (?, ?, ?, ?)", values)
            .map(drop)
    }

    pub fn get_coplay_friend_count(client: &mut Client) -> Result<i32> {
        Ok(played_with(client)?.len() as i32)
    }

    pub fn get_coplay_friend(client: &mut Client, index: i32) -> Result<u64> {
        Ok(at(played_with(client)?, index).map_or(0, |(user, ..)| user))
    }

    pub fn get_friend_coplay_game(client: &mut Client, user: u64) -> Result<u32> {
        Ok(played_with(client)?
            .into_iter()
            .find(|row| row.0 == user)
            .map_or(0, |(_, app, _)| app))
    }

    pub fn get_friend_coplay_time(client: &mut Client, user: u64) -> Result<i32> {
        Ok(played_with(client)?
            .into_iter()
            .find(|row| row.0 == user)
            .map_or(0, |(.., time)| time as i32))
    }
}
