//! What Steam's servers push to running games. A notice waits in the world until its game's next frame.

use crate::{features::friends, prelude::*};
use serde::Serialize;

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Notice {
    Persona {
        user: u64,
        changes: i32,
    },
    Presence {
        user: u64,
    },
    ProfileItems {
        user: u64,
    },
    FriendMessage {
        user: u64,
        id: i32,
    },
    Invite {
        lobby: u64,
        user: u64,
    },
    Member {
        lobby: u64,
        user: u64,
        change: i32,
    },
    // `member` is the lobby itself for the lobby's own data.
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
    },
}

/// Sends a notice to each running game that `sessions` selects. In that query, `?1` is `subject`.
pub fn send(client: &Client, sessions: &str, subject: u64, notice: &Notice) -> Result<()> {
    // Steam batches changes of data.
    let is_batched = matches!(notice, Notice::Data { .. } | Notice::Presence { .. });
    let sql = format!(
        "INSERT INTO notices (session, body) SELECT id, ?2 FROM sessions WHERE ({sessions})
        AND NOT (?3 AND EXISTS (SELECT 1 FROM notices WHERE session = sessions.id AND body = ?2))"
    );
    client
        .world
        .run(&sql, (subject, serde_json::to_string(notice)?, is_batched))
        .map(drop)
}

pub fn tell(client: &Client, user: u64, notice: &Notice) -> Result<()> {
    send(client, "user = ?1", user, notice)
}

/// Selects the games of the friends of `?1`.
pub const FRIENDS: &str = "user != ?1 AND user NOT IN (SELECT user FROM relationships WHERE other = ?1 AND relationship != 3)";
const _: () = assert!(EFriendRelationship::Friend.0 == 3);

pub fn persona(user: u64, changes: &[EPersonaChange]) -> Notice {
    Notice::Persona {
        user,
        changes: changes.iter().fold(0, |all, change| all | change.0),
    }
}

pub fn tell_friends(client: &Client, user: u64, changes: &[EPersonaChange]) -> Result<()> {
    send(client, FRIENDS, user, &persona(user, changes))
}

/// For a control: changes the world in one step, and posts this game's share of the notices before it returns.
pub fn act<T>(client: &mut Client, work: impl FnOnce(&Client) -> Result<T>) -> Result<T> {
    let outcome = client.world.transaction(|| work(client))?;
    deliver(client).map(|()| outcome)
}

pub fn deliver(client: &mut Client) -> Result<()> {
    let Some(session) = client
        .features
        .users
        .session
        .as_ref()
        .map(|session| session.id)
    else {
        return Ok(());
    };
    // Reading takes no lock, so an idle frame holds up no other process.
    if client
        .world
        .value::<bool>("SELECT 1 FROM notices WHERE session = ?", [session])?
        .is_none()
    {
        return Ok(());
    }
    let take = || {
        client.world.rows(
            "DELETE FROM notices WHERE session = ? RETURNING id, body",
            [session],
        )
    };
    let mut waiting: Vec<(u64, String)> = client.world.transaction(take)?;
    waiting.sort_unstable();
    // A newer version in the same world may send kinds that this one lacks.
    let notices = waiting
        .into_iter()
        .filter_map(|(_, body)| serde_json::from_str(&body).ok());
    notices
        .into_iter()
        .try_for_each(|notice| post(client, notice))
}

pub fn post(client: &mut Client, notice: Notice) -> Result<()> {
    match notice {
        Notice::Persona { user, changes } => {
            client.post(PersonaStateChange_t {
                m_ulSteamID: user,
                m_nChangeFlags: changes,
            });
        }
        Notice::Presence { user } => {
            client.post(FriendRichPresenceUpdate_t {
                m_steamIDFriend: CSteamID(user),
                m_nAppID: client.app_id,
            });
        }
        Notice::ProfileItems { user } => client.post(EquippedProfileItemsChanged_t {
            m_steamID: CSteamID(user),
        }),
        Notice::FriendMessage { user, id } => friends::pass_on_message(client, user, id),
        Notice::Invite { lobby, user } => {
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
        Notice::Member {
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
            friends::meet(client, user)?;
        }
        Notice::Data { lobby, member } => {
            client.post(LobbyDataUpdate_t {
                m_ulSteamIDLobby: lobby,
                m_ulSteamIDMember: member,
                m_bSuccess: 1,
            });
        }
        Notice::Chat { lobby, user, data } => {
            let message = LobbyChatMsg_t {
                m_ulSteamIDLobby: lobby,
                m_ulSteamIDUser: user,
                m_eChatEntryType: EChatEntryType::ChatMsg.0 as u8,
                m_iChatID: client.new_handle() as u32,
            };
            client.post(message);
            client.dispatch.enclose((message, data));
        }
        Notice::Server {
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
        Notice::Removed { lobby, is_offline } => client.post(LobbyKicked_t {
            m_ulSteamIDLobby: lobby,
            m_ulSteamIDAdmin: lobby,
            m_bKickedDueToDisconnect: is_offline.into(),
        }),
    }
    Ok(())
}
