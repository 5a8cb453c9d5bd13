//! Steam's chat between friends. A game gets it only while it has asked to listen.

use super::notice::FriendNotice;
use crate::{
    features::users::{self, notices, storable},
    prelude::*,
};

fn send(client: &Client, sender: u64, user: u64, text: &str) -> Result<bool> {
    client.world.transaction(|| {
        if users::relationship(client, sender, user)? != EFriendRelationship::Friend {
            return Ok(false);
        }
        let add = "INSERT INTO friend_messages (user, sender, text) VALUES (?, ?, ?) RETURNING id";
        let id = client
            .world
            .value(add, (user, sender, text))?
            .unwrap_or_default();
        notices::tell(
            client,
            user,
            &FriendNotice::FriendMessage { user: sender, id },
        )
        .map(|()| true)
    })
}

pub fn pass_on_message(client: &mut Client, user: u64, id: i32) {
    if client.features.friends.cache.is_listening {
        client.post(GameConnectedFriendChatMsg_t {
            m_steamIDUser: CSteamID(user),
            m_iMessageID: id,
        });
    }
}

/// A friend sends the player a message in Steam's chat. Throws `Refused` if `user` is not a friend.
#[control(Social)]
fn send_friend_message(client: &mut Client, user: String, text: String) -> Result<()> {
    let is_sent = notices::act(client, |client| {
        send(client, client.world.player(&user)?, client.user, &text)
    })?;
    is_sent
        .then_some(())
        .ok_or_else(|| Error::new("Refused", format!("{user} is not the player's friend.")))
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Message {
    /// The sender's Steam id.
    steam_id: String,
    text: String,
}

/// Returns the messages that a player has received in Steam's chat, oldest first.
#[control(Social)]
fn get_friend_messages(client: &mut Client, user: String) -> Result<Vec<Message>> {
    let sql = "SELECT sender, text FROM friend_messages WHERE user = ? ORDER BY id";
    let messages = client
        .world
        .rows::<(u64, String)>(sql, [client.world.player(&user)?])?;
    Ok(messages
        .into_iter()
        .map(|(sender, text)| Message {
            steam_id: sender.to_string(),
            text,
        })
        .collect())
}

impl Friends {
    pub fn set_listen_for_friends_messages(
        client: &mut Client,
        is_listening: bool,
    ) -> Result<bool> {
        client.features.friends.cache.is_listening = is_listening;
        Ok(true)
    }

    pub fn reply_to_friend_message(client: &mut Client, user: u64, text: &str) -> Result<bool> {
        Ok(client.online && send(client, client.user, user, text)?)
    }

    pub fn get_friend_message(
        client: &mut Client,
        sender: u64,
        id: i32,
        buffer: &mut [u8],
        kind: &mut EChatEntryType,
    ) -> Result<i32> {
        let sql = "SELECT text FROM friend_messages WHERE id = ? AND user = ? AND sender = ?";
        let Some(text) = client
            .world
            .value::<String>(sql, (id, client.user, storable(sender)))?
        else {
            return Ok(0);
        };
        fill_text(buffer, &text);
        *kind = EChatEntryType::ChatMsg;
        Ok(buffer.len().min(text.len() + 1) as i32)
    }
}
