//! Rich presence: what a player's friends see them doing.

use crate::managers::shared::{Entries, count, player, texts};
use crate::runtime::*;
use steam_abi::*;

type Key = Text<1, { k_cchMaxRichPresenceKeyLength as usize }>;
const MAX_VALUE: usize = k_cchMaxRichPresenceValueLength as usize;

#[derive(ToJs)]
pub struct RichPresenceChange {
    steam_id: Id,
    app_id: u32,
}

#[manager("friends")]
impl Presence {
    /// Sets keys of the player's rich presence, which is the status that friends see, and keeps the other
    /// keys. `null` or `''` deletes a key. The key `steam_display` names the localisation token that friends
    /// see, and `connect` lets them join.
    ///
    /// @throws `LimitExceeded` if Steam has no room. It keeps 30 keys of under 64 bytes, with values of under
    /// 256 bytes.
    /// @example
    /// ```js
    /// steam.friends.setRichPresence({ steam_display: '#Racing', track: 'Moon', lap: 2 })
    /// ```
    pub fn set_rich_presence(
        steam: &Steam,
        presence: Entries<Key, Prose<0, MAX_VALUE>>,
    ) -> Result<()> {
        for (key, value) in texts(presence) {
            if !steam.friends.set_rich_presence(&key, &value) {
                let limits =
                    "Steam keeps 30 keys of under 64 bytes, with values of under 256 bytes";
                return Err(Error::like(
                    EResult::LimitExceeded,
                    format!("the key {key} was not set. {limits}."),
                ));
            }
        }
        Ok(())
    }

    /// Deletes all of the player's rich presence.
    pub fn clear_rich_presence(steam: &Steam) {
        steam.friends.clear_rich_presence();
    }

    /// Returns the rich presence of the player, or of a friend who is in this game. For others, use
    /// `fetchRichPresence`.
    pub fn get_rich_presence(steam: &Steam, steam_id: Id) -> Result<Record<String, String>> {
        let (api, user) = (steam.friends, player(steam_id)?);
        let entry = |index| {
            let key = api.get_friend_rich_presence_key_by_index(user, index)?;
            let value = api.get_friend_rich_presence(user, Key::from_steam(key.clone()))?;
            (!value.is_empty()).then_some((key, value))
        };
        Ok(Record(
            count(api.get_friend_rich_presence_key_count(user))
                .filter_map(entry)
                .collect(),
        ))
    }

    /// Downloads the rich presence of someone who need not be a friend, such as a member of the same lobby.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn fetch_rich_presence(
        steam: &Steam,
        steam_id: Id,
    ) -> Result<Record<String, String>> {
        let user = player(steam_id)?;
        if !steam.user.b_logged_on() {
            return Err(Error::unexplained(
                steam,
                "the rich presence was not downloaded",
            ));
        }
        let mut updates = steam.watch(move |update: &FriendRichPresenceUpdate_t| {
            (Id::from(update.m_steamIDFriend) == steam_id).then_some(())
        });
        steam.friends.request_friend_rich_presence(user);
        updates.next().await;
        Self::get_rich_presence(steam, steam_id)
    }

    /// Emitted when someone's rich presence changes, or has been downloaded.
    #[event]
    fn rich_presence_changed(
        _: &Steam,
        update: &FriendRichPresenceUpdate_t,
    ) -> Option<RichPresenceChange> {
        Some(RichPresenceChange {
            steam_id: update.m_steamIDFriend.into(),
            app_id: update.m_nAppID,
        })
    }
}
