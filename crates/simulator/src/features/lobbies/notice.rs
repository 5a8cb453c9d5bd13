//! What Steam's servers tell a game about lobbies.

use super::rooms::meet;
use crate::{features::users::notices::Notice, prelude::*};

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum LobbyNotice {
    Invite {
        lobby: u64,
        user: u64,
    },
    Member {
        lobby: u64,
        user: u64,
        change: i32,
    },
    /// `member` is the lobby itself for the lobby's own data.
    Data {
        lobby: u64,
        member: u64,
    },
    Chat {
        lobby: u64,
        user: u64,
        data: Vec<u8>,
    },
    Server {
        lobby: u64,
        server: u64,
        ip: u32,
        port: u16,
    },
    Removed {
        lobby: u64,
        is_offline: bool,
        #[serde(default)]
        is_banned: bool,
    },
}

impl Notice for LobbyNotice {
    fn is_batched(&self) -> bool {
        matches!(self, Self::Data { .. })
    }

    fn post(self, client: &mut Client) -> Result<()> {
        match self {
            Self::Invite { lobby, user } => {
                let app = client
                    .world
                    .value("SELECT app FROM lobbies WHERE id = ?", [lobby])?
                    .unwrap_or(client.app_id);
                client.post(LobbyInvite_t {
                    m_ulSteamIDUser: user,
                    m_ulSteamIDLobby: lobby,
                    m_ulGameID: app.into(),
                });
            }
            Self::Member {
                lobby,
                user,
                change,
            } => {
                client.post(LobbyChatUpdate_t {
                    m_ulSteamIDLobby: lobby,
                    m_ulSteamIDUserChanged: user,
                    m_ulSteamIDMakingChange: user,
                    m_rgfChatMemberStateChange: change as u32,
                });
                meet(client, user)?;
            }
            Self::Data { lobby, member } => {
                client.post(LobbyDataUpdate_t {
                    m_ulSteamIDLobby: lobby,
                    m_ulSteamIDMember: member,
                    m_bSuccess: 1,
                });
            }
            Self::Chat { lobby, user, data } => {
                let message = LobbyChatMsg_t {
                    m_ulSteamIDLobby: lobby,
                    m_ulSteamIDUser: user,
                    m_eChatEntryType: EChatEntryType::ChatMsg.0 as u8,
                    m_iChatID: client.new_handle() as u32,
                };
                client.post(message);
                client.dispatch.enclose((message, data));
            }
            Self::Server {
                lobby,
                server,
                ip,
                port,
            } => client.post(LobbyGameCreated_t {
                m_ulSteamIDLobby: lobby,
                m_ulSteamIDGameServer: server,
                m_unIP: ip,
                m_usPort: port,
            }),
            Self::Removed {
                lobby,
                is_offline,
                is_banned,
            } => {
                let change = match (is_offline, is_banned) {
                    (true, _) => EChatMemberStateChange::Disconnected,
                    (_, true) => EChatMemberStateChange::Banned,
                    _ => EChatMemberStateChange::Kicked,
                };
                post_removal(client, lobby, change);
            }
        }
        Ok(())
    }
}

/// The player hears of their own removal as they would of another member's.
fn post_removal(client: &mut Client, lobby: u64, change: EChatMemberStateChange) {
    client.post(LobbyChatUpdate_t {
        m_ulSteamIDLobby: lobby,
        m_ulSteamIDUserChanged: client.user,
        m_ulSteamIDMakingChange: client.user,
        m_rgfChatMemberStateChange: change.0 as u32,
    });
    if client.quirks.repeated_lobby_removals {
        client.post(LobbyKicked_t {
            m_ulSteamIDLobby: lobby,
            m_ulSteamIDAdmin: lobby,
            m_bKickedDueToDisconnect: (change == EChatMemberStateChange::Disconnected).into(),
        });
    }
}
