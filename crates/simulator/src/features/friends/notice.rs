//! What Steam's servers tell a game about the player's friends.

use super::chat;
use crate::{features::users::notices::Notice, prelude::*};

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum FriendNotice {
    Presence { user: u64 },
    ProfileItems { user: u64 },
    FriendMessage { user: u64, id: i32 },
}

impl Notice for FriendNotice {
    fn is_batched(&self) -> bool {
        matches!(self, Self::Presence { .. })
    }

    fn post(self, client: &mut Client) -> Result<()> {
        match self {
            Self::Presence { user } => client.post(FriendRichPresenceUpdate_t {
                m_steamIDFriend: CSteamID(user),
                m_nAppID: client.app_id,
            }),
            Self::ProfileItems { user } => client.post(EquippedProfileItemsChanged_t {
                m_steamID: CSteamID(user),
            }),
            Self::FriendMessage { user, id } => chat::pass_on_message(client, user, id),
        }
        Ok(())
    }
}
