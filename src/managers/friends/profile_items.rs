//! What a player has put on their profile from the Points Shop.

use crate::managers::shared::player;
use crate::runtime::*;
use steam_abi::{ECommunityProfileItemProperty as Property, *};

#[derive(Choice, Clone, Copy)]
#[js(steam = ECommunityProfileItemType)]
pub enum ProfileItemType {
    AnimatedAvatar,
    AvatarFrame,
    ProfileModifier,
    ProfileBackground,
    MiniProfileBackground,
}

#[derive(ToJs)]
pub struct ProfileItem {
    r#type: ProfileItemType,
    title: Option<String>,
    description: Option<String>,
    /// The app id of the game that the item comes from.
    app_id: u32,
    small_image_url: Option<String>,
    large_image_url: Option<String>,
    webm_url: Option<String>,
    mp4_url: Option<String>,
}

#[derive(ToJs)]
pub struct ProfileItemsChange {
    steam_id: Id,
}

fn describe(steam: &Steam, user: u64, kind: ProfileItemType) -> Option<ProfileItem> {
    let (api, slot) = (steam.friends, kind.into());
    let text = |property| {
        api.get_profile_item_property_string(user, slot, property)
            .filter(|text| !text.is_empty())
    };
    api.b_has_equipped_profile_item(user, slot)
        .then(|| ProfileItem {
            r#type: kind,
            title: text(Property::Title),
            description: text(Property::Description),
            app_id: api.get_profile_item_property_uint(user, slot, Property::AppID),
            small_image_url: text(Property::ImageSmall),
            large_image_url: text(Property::ImageLarge),
            webm_url: text(Property::MovieWebM),
            mp4_url: text(Property::MovieMP4),
        })
}

#[manager("friends")]
impl ProfileItems {
    /// Returns the animated avatar, the frame and the backgrounds that any player has on their profile.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_profile_items(steam: &Steam, steam_id: Id) -> Result<Vec<ProfileItem>> {
        use ProfileItemType::*;
        let user = player(steam_id)?;
        let answer = steam
            .call(|| steam.friends.request_equipped_profile_items(user))
            .await?;
        check(answer.m_eResult, "the profile items were not downloaded")?;
        let kinds = [
            AnimatedAvatar,
            AvatarFrame,
            ProfileModifier,
            ProfileBackground,
            MiniProfileBackground,
        ];
        Ok(kinds
            .into_iter()
            .filter_map(|kind| describe(steam, user, kind))
            .collect())
    }

    /// Emitted when someone changes the items on their profile.
    #[event]
    fn profile_items_changed(
        _: &Steam,
        change: &EquippedProfileItemsChanged_t,
    ) -> Option<ProfileItemsChange> {
        Some(ProfileItemsChange {
            steam_id: change.m_steamID.into(),
        })
    }
}
