//! Lobby and member data. Members read them as they are; others read a snapshot.

use super::{
    notice::LobbyNotice,
    rooms::{self, Lobby, as_member, as_owner, entered},
};
use crate::{features::users::at, prelude::*};

#[derive(Clone, Default)]
pub struct Snapshot {
    pub member_count: i32,
    pub limit: i32,
    pub data: Vec<(String, String)>,
}

impl Snapshot {
    pub fn of(client: &Client, lobby: &Lobby) -> Result<Self> {
        Ok(Self {
            member_count: lobby.members.len() as i32,
            limit: lobby.limit,
            data: read(client, lobby.id, lobby.id)?,
        })
    }
}

/// `member` is the lobby itself for the lobby's own data.
pub fn read(client: &Client, lobby: u64, member: u64) -> Result<Vec<(String, String)>> {
    client.world.rows(
        "SELECT key, value FROM lobby_data WHERE lobby = ? AND member = ? ORDER BY rowid",
        (lobby, member),
    )
}

pub fn value_in<'a>(data: &'a [(String, String)], key: &str) -> &'a str {
    data.iter()
        .find(|entry| entry.0.eq_ignore_ascii_case(key))
        .map_or("", |entry| &entry.1)
}

pub fn view(client: &Client, id: u64) -> Result<Snapshot> {
    match entered(client, id)? {
        Some(lobby) => Snapshot::of(client, &lobby),
        None => Ok(client
            .features
            .lobbies
            .snapshots
            .get(&id)
            .cloned()
            .unwrap_or_default()),
    }
}

/// False if the key or the value is too long. The members hear only of a real change.
pub fn write(client: &Client, lobby: u64, member: u64, key: &str, value: &str) -> Result<bool> {
    if !(1..=k_nMaxLobbyKeyLength as usize).contains(&key.len())
        || value.len() > k_cubChatMetadataMax as usize
    {
        return Ok(false);
    }
    let changed = if value.is_empty() {
        client.world.run(
            "DELETE FROM lobby_data WHERE lobby = ? AND member = ? AND key = ?",
            (lobby, member, key),
        )?
    } else {
        let sql = "INSERT INTO lobby_data VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET value = ?4 WHERE value != ?4";
        client.world.run(sql, (lobby, member, key, value))?
    };
    if changed > 0 {
        rooms::tell_members(client, lobby, &LobbyNotice::Data { lobby, member })?;
    }
    Ok(true)
}

impl Matchmaking {
    pub fn get_lobby_data(client: &mut Client, lobby: u64, key: &str) -> Result<Option<String>> {
        Ok(Some(value_in(&view(client, lobby)?.data, key).to_owned()))
    }

    pub fn get_lobby_data_count(client: &mut Client, lobby: u64) -> Result<i32> {
        Ok(view(client, lobby)?.data.len() as i32)
    }

    pub fn get_lobby_data_by_index(
        client: &mut Client,
        lobby: u64,
        index: i32,
        key: &mut [u8],
        value: &mut [u8],
    ) -> Result<bool> {
        let Some(entry) = at(view(client, lobby)?.data, index) else {
            return Ok(false);
        };
        fill_text(key, &entry.0);
        fill_text(value, &entry.1);
        Ok(true)
    }

    pub fn set_lobby_data(client: &mut Client, lobby: u64, key: &str, value: &str) -> Result<bool> {
        as_owner(client, lobby, |_| write(client, lobby, lobby, key, value))
    }

    pub fn delete_lobby_data(client: &mut Client, lobby: u64, key: &str) -> Result<bool> {
        as_owner(client, lobby, |_| {
            Ok(!value_in(&read(client, lobby, lobby)?, key).is_empty()
                && write(client, lobby, lobby, key, "")?)
        })
    }

    pub fn get_lobby_member_data(
        client: &mut Client,
        lobby: u64,
        user: u64,
        key: &str,
    ) -> Result<Option<String>> {
        if !entered(client, lobby)?.is_some_and(|lobby| lobby.members.contains(&user)) {
            return Ok(None);
        }
        Ok(Some(value_in(&read(client, lobby, user)?, key).to_owned()))
    }

    pub fn set_lobby_member_data(
        client: &mut Client,
        lobby: u64,
        key: &str,
        value: &str,
    ) -> Result<()> {
        as_member(client, lobby, |_| {
            write(client, lobby, client.user, key, value)
        })
        .map(drop)
    }

    pub fn request_lobby_data(client: &mut Client, id: u64) -> Result<bool> {
        if !client.online {
            return Ok(false);
        }
        let snapshot = rooms::load(client, id)?
            .map(|lobby| Snapshot::of(client, &lobby))
            .transpose()?;
        client.post(LobbyDataUpdate_t {
            m_ulSteamIDLobby: id,
            m_ulSteamIDMember: id,
            m_bSuccess: snapshot.is_some().into(),
        });
        client
            .features
            .lobbies
            .snapshots
            .insert(id, snapshot.unwrap_or_default());
        Ok(true)
    }
}
