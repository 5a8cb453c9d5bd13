//! Steam's chat with friends, for a game that shows it in its own window.

use crate::managers::shared::player;
use crate::runtime::*;
use steam_abi::*;

/// The headers give no limit for a message. This is the one for other chat data.
const MAX_MESSAGE_BYTES: usize = 8192;

#[derive(ToJs)]
pub struct FriendMessage {
    steam_id: Id,
    /// The message. It can be any text, so never use it as markup.
    text: String,
}

#[derive(Default)]
struct Listening(bool);

#[manager("friends")]
impl Chat {
    /// Sends a friend a message in Steam's chat, in the player's name.
    ///
    /// @throws `Refused` if they are not a friend, or the account sends messages too often.
    /// @throws `NoConnection` if Steam is offline.
    #[guarded]
    pub fn send_message(
        steam: &Steam,
        steam_id: Id,
        text: Prose<1, MAX_MESSAGE_BYTES>,
    ) -> Result<()> {
        if steam
            .friends
            .reply_to_friend_message(player(steam_id)?, &text)
        {
            return Ok(());
        }
        let hint = "They must be a friend, and Steam limits how often an account can chat.";
        Err(Error::unexplained(steam, "the message was not sent").hint(hint))
    }

    /// Emitted when a friend writes to the player in Steam's chat. Steam passes these messages on only while
    /// there is a listener.
    #[event]
    fn message(steam: &Steam, message: &GameConnectedFriendChatMsg_t) -> Option<FriendMessage> {
        let steam_id = Id::from(message.m_steamIDUser);
        let (mut buffer, mut kind) = (vec![0_u8; MAX_MESSAGE_BYTES + 1], EChatEntryType::default());
        let length = steam.friends.get_friend_message(
            steam_id.0,
            message.m_iMessageID,
            &mut buffer,
            &mut kind,
        );
        buffer.truncate(usize::try_from(length).ok()?);
        // Other kinds say that the friend is typing, or has closed the window.
        (kind == EChatEntryType::ChatMsg && length > 0).then(|| FriendMessage {
            steam_id,
            text: text_in(&buffer),
        })
    }

    #[on]
    fn switch_listening(steam: &Steam, _: &ListenersChanged) {
        let is_heard = steam.is_heard("friends.message");
        let was_heard = std::mem::replace(&mut steam.state::<Listening>().0, is_heard);
        if is_heard != was_heard && !steam.is_lost() {
            steam.friends.set_listen_for_friends_messages(is_heard);
        }
    }
}
