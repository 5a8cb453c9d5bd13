use super::{accepted, require_member};
use crate::runtime::*;
use steam_abi::*;

const MAX_MESSAGE_BYTES: usize = 4096;

#[derive(ToJs)]
pub struct LobbyMessage {
    lobby_id: Id,
    /// The sender's Steam id.
    steam_id: Id,
    /// The message exactly as it was sent. It can be any bytes.
    data: Bytes,
}

#[manager("lobbies")]
impl Chat {
    /// Sends 1 to 4096 bytes to every member of a lobby, including the player, through Steam's servers.
    ///
    /// @throws `InvalidState` if the player is not in the lobby.
    pub fn send_message(steam: &Steam, lobby_id: Id, data: Bytes) -> Result<()> {
        let length = data.0.len();
        if !(1..=MAX_MESSAGE_BYTES).contains(&length) {
            return Err(Error::invalid(format!(
                "data must be 1 to {MAX_MESSAGE_BYTES} bytes long, but is {length}."
            )));
        }
        let lobby_id = require_member(steam, lobby_id)?;
        accepted(
            steam,
            steam.matchmaking.send_lobby_chat_msg(lobby_id.0, &data.0),
            "the message was not sent",
        )
    }

    /// Emitted when a member of a lobby sends a message, including the player.
    #[event]
    fn message(steam: &Steam, message: &LobbyChatMsg_t) -> Option<LobbyMessage> {
        let (lobby, entry) = (message.m_ulSteamIDLobby, message.m_iChatID as i32);
        let (mut sender, mut kind, mut buffer) = (
            CSteamID::default(),
            EChatEntryType::default(),
            [0; MAX_MESSAGE_BYTES],
        );
        let length = steam.matchmaking.get_lobby_chat_entry(
            lobby,
            entry,
            &mut sender,
            &mut buffer,
            &mut kind,
        );
        let data = buffer
            .get(..usize::try_from(length).ok()?)
            .filter(|data| !data.is_empty())?;
        Some(LobbyMessage {
            lobby_id: Id(lobby),
            steam_id: Id(message.m_ulSteamIDUser),
            data: Bytes(data.to_vec()),
        })
    }
}
