//! The keys and values of a lobby, which its owner writes, and of each member, who writes their own.

use super::{
    Key, MAX_KEY_BYTES, MAX_VALUE_BYTES, accepted, find_joined, require_member, require_owner,
};
use crate::{
    managers::shared::{Entries, count, texts},
    runtime::*,
};
use steam_abi::*;

pub type LobbyEntries = Entries<Key, Text<0, MAX_VALUE_BYTES>>;

#[derive(ToJs)]
pub struct LobbyDataChange {
    lobby_id: Id,
    /// The Steam id of the member whose data has changed, or `null` if the lobby's own data has.
    steam_id: Option<Id>,
}

pub fn read_all(steam: &Steam, lobby: Id) -> Record<String, String> {
    let (mut key, mut value) = ([0_u8; MAX_KEY_BYTES + 1], [0_u8; MAX_VALUE_BYTES + 1]);
    let entry = |index| {
        let is_read = steam
            .matchmaking
            .get_lobby_data_by_index(lobby.0, index, &mut key, &mut value);
        is_read
            .then(|| (text_in(&key), text_in(&value)))
            .filter(|(_, value)| !value.is_empty())
    };
    Record(
        count(steam.matchmaking.get_lobby_data_count(lobby.0))
            .filter_map(entry)
            .collect(),
    )
}

pub fn write(steam: &Steam, lobby: Id, entries: LobbyEntries) -> Result<()> {
    for (key, value) in texts(entries) {
        if value.as_str().is_empty() {
            // False only says that there was no such key.
            steam.matchmaking.delete_lobby_data(lobby.0, &key);
        } else {
            let is_set = steam.matchmaking.set_lobby_data(lobby.0, &key, &value);
            accepted(steam, is_set, &format!("the key {key} was not set"))?;
        }
    }
    Ok(())
}

#[manager("lobbies")]
impl Data {
    /// Returns one value of a lobby's data, or `null` if it is not set.
    ///
    /// @throws `InvalidState` if the player is not in the lobby.
    pub fn get_data(steam: &Steam, lobby_id: Id, key: Key) -> Result<Option<String>> {
        let lobby_id = require_member(steam, lobby_id)?;
        Ok(steam
            .matchmaking
            .get_lobby_data(lobby_id.0, &key)
            .filter(|value| !value.is_empty()))
    }

    /// Returns all the data of a lobby. For a lobby that the player is not in, use `getInfo`.
    ///
    /// @throws `InvalidState` if the player is not in the lobby.
    pub fn get_all_data(steam: &Steam, lobby_id: Id) -> Result<Record<String, String>> {
        require_member(steam, lobby_id).map(|lobby_id| read_all(steam, lobby_id))
    }

    /// Sets keys of a lobby's data, and keeps the other keys. A number becomes text, and `null` or `''`
    /// deletes a key. A key has up to 255 bytes, and a value up to 8192. Anyone who finds the lobby can read
    /// its data.
    ///
    /// @throws `InvalidState` if the player is not in the lobby.
    /// @throws `AccessDenied` if the player does not own the lobby.
    /// @example
    /// ```js
    /// steam.lobbies.setData(lobbyId, { map: 'ring', round: 2 })
    /// ```
    pub fn set_data(steam: &Steam, lobby_id: Id, data: LobbyEntries) -> Result<()> {
        let lobby_id = require_owner(steam, lobby_id)?;
        write(steam, lobby_id, data)
    }

    /// Returns one value of a member's data, or `null` if it is not set or they have left. Steam cannot list
    /// a member's keys.
    ///
    /// @throws `InvalidState` if the player is not in the lobby.
    pub fn get_member_data(
        steam: &Steam,
        lobby_id: Id,
        steam_id: Id,
        key: Key,
    ) -> Result<Option<String>> {
        let lobby_id = require_member(steam, lobby_id)?;
        Ok(steam
            .matchmaking
            .get_lobby_member_data(lobby_id.0, steam_id.0, &key)
            .filter(|value| !value.is_empty()))
    }

    /// Sets keys of the player's own data in a lobby, with the rules of `setData`. Only members can read it.
    ///
    /// @throws `InvalidState` if the player is not in the lobby.
    pub fn set_member_data(steam: &Steam, lobby_id: Id, data: LobbyEntries) -> Result<()> {
        let lobby_id = require_member(steam, lobby_id)?;
        texts(data).iter().for_each(|(key, value)| {
            steam
                .matchmaking
                .set_lobby_member_data(lobby_id.0, key, value)
        });
        Ok(())
    }

    /// Emitted when the data or the settings of one of the player's lobbies change, or a member's data does.
    /// Steam does not say which keys changed, and may report several changes as one.
    #[event]
    fn data_changed(steam: &Steam, update: &LobbyDataUpdate_t) -> Option<LobbyDataChange> {
        let lobby_id = Id(update.m_ulSteamIDLobby);
        let steam_id = Some(Id(update.m_ulSteamIDMember)).filter(|&member| member != lobby_id);
        (update.m_bSuccess != 0 && find_joined(steam, lobby_id).is_some())
            .then_some(LobbyDataChange { lobby_id, steam_id })
    }
}
