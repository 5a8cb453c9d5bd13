use super::people::learn;
use crate::managers::shared::player;
use crate::runtime::*;
use steam_abi::*;

const NO_AVATAR: i32 = 0;
const LOADING: i32 = -1;

/// The size of an avatar: 32, 64 or 184 pixels square.
#[derive(Choice, Clone, Copy)]
pub enum AvatarSize {
    Small,
    Medium,
    Large,
}

#[derive(FromJs)]
pub struct AvatarOptions {
    /// Default: `'medium'`.
    #[js(default = AvatarSize::Medium)]
    size: AvatarSize,
}

fn find_handle(steam: &Steam, user: u64, size: AvatarSize) -> i32 {
    match size {
        AvatarSize::Small => steam.friends.get_small_friend_avatar(user),
        AvatarSize::Medium => steam.friends.get_medium_friend_avatar(user),
        AvatarSize::Large => steam.friends.get_large_friend_avatar(user),
    }
}

#[manager("friends")]
impl Avatars {
    /// Returns any player's avatar, or `null` if they have none. It is downloaded if Steam does not have it
    /// yet.
    ///
    /// @throws `NoConnection` if it must be downloaded and Steam is offline.
    /// @example
    /// ```js
    /// const avatar = await steam.friends.getAvatar(steamId, { size: 'large' })
    /// if (avatar) image.src = `data:image/png;base64,${avatar.png.toString('base64')}`
    /// ```
    pub async fn get_avatar(
        steam: &Steam,
        steam_id: Id,
        options: AvatarOptions,
    ) -> Result<Option<Image>> {
        let user = player(steam_id)?;
        let find = || find_handle(steam, user, options.size);
        let mut loads = steam.watch(move |loaded: &AvatarImageLoaded_t| {
            (Id::from(loaded.m_steamID) == steam_id).then_some(())
        });
        // Until a stranger has been requested, Steam can have a placeholder for their avatar.
        learn(steam, user, false).await?;
        let mut handle = find();
        while handle == LOADING {
            if !steam.user.b_logged_on() {
                return Err(Error::unexplained(steam, "the avatar was not downloaded"));
            }
            loads.next().await;
            handle = find();
        }
        if handle == NO_AVATAR {
            Ok(None)
        } else {
            Image::load(steam, handle).await.map(Some)
        }
    }

    /// Returns an avatar that Steam already has, as it usually does for a friend. Returns `null` if the
    /// player has none, or if Steam must download it first. It blocks while Steam copies the pixels, so
    /// prefer `getAvatar`.
    pub fn get_avatar_sync(
        steam: &Steam,
        steam_id: Id,
        options: AvatarOptions,
    ) -> Result<Option<Image>> {
        let user = player(steam_id)?;
        let is_being_fetched = steam.friends.request_user_information(user, false);
        if is_being_fetched {
            return Ok(None);
        }
        match find_handle(steam, user, options.size) {
            NO_AVATAR | LOADING => Ok(None),
            handle => Image::read(steam, handle).map(Some),
        }
    }
}
