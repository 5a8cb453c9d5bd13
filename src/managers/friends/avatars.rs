use super::people::learn;
use crate::managers::shared::player;
use crate::runtime::*;
use steam_abi::*;

const NO_AVATAR: i32 = 0;
const LOADING: i32 = -1;

/// 32, 64 and 184 pixels square.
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

#[manager("friends")]
impl Avatars {
    /// Any player's avatar, fetched if Steam lacks it, or `null` if they have none.
    pub async fn get_avatar(
        steam: &Steam,
        steam_id: Id,
        options: AvatarOptions,
    ) -> Result<Option<Image>> {
        let user = player(steam_id)?;
        let find = || match options.size {
            AvatarSize::Small => steam.friends.get_small_friend_avatar(user),
            AvatarSize::Medium => steam.friends.get_medium_friend_avatar(user),
            AvatarSize::Large => steam.friends.get_large_friend_avatar(user),
        };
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
}
