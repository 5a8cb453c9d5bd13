use super::{
    notice::LobbyNotice,
    rooms::{self, as_member},
};
use crate::prelude::*;

const MAX_MESSAGE_BYTES: usize = 4096;

/// False if the message is empty or too long.
pub fn send(client: &Client, lobby: u64, user: u64, data: Vec<u8>) -> Result<bool> {
    if !(1..=MAX_MESSAGE_BYTES).contains(&data.len()) {
        return Ok(false);
    }
    rooms::tell_members(client, lobby, &LobbyNotice::Chat { lobby, user, data }).map(|()| true)
}

impl Matchmaking {
    pub fn send_lobby_chat_msg(client: &mut Client, lobby: u64, data: &[u8]) -> Result<bool> {
        as_member(client, lobby, |_| {
            send(client, lobby, client.user, data.to_vec())
        })
    }

    /// A message can be read only inside its callback.
    pub fn get_lobby_chat_entry(
        client: &mut Client,
        lobby: u64,
        entry: i32,
        sender: &mut CSteamID,
        buffer: &mut [u8],
        kind: &mut EChatEntryType,
    ) -> Result<i32> {
        let current = client.dispatch.enclosure::<(LobbyChatMsg_t, Vec<u8>)>();
        let current = current.filter(|(message, _)| {
            (message.m_ulSteamIDLobby, message.m_iChatID) == (lobby, entry as u32)
        });
        let Some((message, data)) = current else {
            return Ok(0);
        };
        (*sender, *kind) = (CSteamID(message.m_ulSteamIDUser), EChatEntryType::ChatMsg);
        buffer
            .iter_mut()
            .zip(data)
            .for_each(|(slot, byte)| *slot = *byte);
        Ok(buffer.len().min(data.len()) as i32)
    }
}
