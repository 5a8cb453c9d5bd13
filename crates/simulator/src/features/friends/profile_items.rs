//! Avatar frames, backgrounds and the like. The client has them only once it has asked.

use super::{Download, download, has_arrived, notice::FriendNotice};
use crate::{
    features::users::{notices, storable},
    prelude::*,
};
use ECommunityProfileItemProperty as Property;

// In the order of `ECommunityProfileItemType`.
#[derive(Deserialize, Clone, Copy, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum Kind {
    AnimatedAvatar,
    AvatarFrame,
    ProfileModifier,
    ProfileBackground,
    MiniProfileBackground,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct Item {
    #[schemars(extend("tsType" = "ProfileItemType"))]
    r#type: Kind,
    #[schemars(extend("nullable" = true))]
    title: Option<String>,
    #[schemars(extend("nullable" = true))]
    description: Option<String>,
    /// The game that the item comes from. Default: the simulated app.
    app_id: Option<u32>,
    #[schemars(extend("nullable" = true))]
    small_image_url: Option<String>,
    #[schemars(extend("nullable" = true))]
    large_image_url: Option<String>,
    #[schemars(extend("nullable" = true))]
    webm_url: Option<String>,
    #[schemars(extend("nullable" = true))]
    mp4_url: Option<String>,
}

/// Replaces the items that a player has equipped on their profile, such as an avatar frame or a
/// background.
#[control(Social)]
fn set_profile_items(client: &mut Client, user: String, items: Vec<Item>) -> Result<()> {
    notices::act(client, |client| {
        let user = client.world.player(&user)?;
        client
            .world
            .run("DELETE FROM profile_items WHERE user = ?", [user])?;
        for item in items {
            let properties = [
                (Property::Title, item.title),
                (Property::Description, item.description),
                (
                    Property::AppID,
                    Some(item.app_id.unwrap_or(client.app_id).to_string()),
                ),
                (Property::ImageSmall, item.small_image_url),
                (Property::ImageLarge, item.large_image_url),
                (Property::MovieWebM, item.webm_url),
                (Property::MovieMP4, item.mp4_url),
            ];
            for (property, value) in properties {
                let values = (
                    user,
                    item.r#type as i32,
                    property.0,
                    value.unwrap_or_default(),
                );
                client
                    .world
                    .run("REPLACE INTO profile_items VALUES (?, ?, ?, ?)", values)?;
            }
        }
        notices::send(
            client,
            &format!("user = ?1 OR {}", notices::FRIENDS),
            user,
            &FriendNotice::ProfileItems { user },
        )
    })
}

fn stored(
    client: &Client,
    user: u64,
    kind: ECommunityProfileItemType,
    property: Property,
) -> Result<Option<String>> {
    let sql = "SELECT value FROM profile_items WHERE user = ? AND type = ? AND property = ?";
    client
        .world
        .value(sql, (storable(user), kind.0, property.0))
}

fn known(
    client: &Client,
    user: u64,
    kind: ECommunityProfileItemType,
    property: Property,
) -> Result<Option<String>> {
    Ok(stored(client, user, kind, property)?
        .filter(|_| has_arrived(client, Download::ProfileItems, user)))
}

impl Friends {
    pub fn request_equipped_profile_items(
        client: &mut Client,
        user: u64,
    ) -> Result<ApiCall<EquippedProfileItems_t>> {
        use ECommunityProfileItemType as Type;
        if !client.online {
            return Ok(client.answer(EquippedProfileItems_t::with_result(EResult::NoConnection)));
        }
        download(client, Download::ProfileItems, user);
        let has =
            |kind| stored(client, user, kind, Property::AppID).map(|app| u8::from(app.is_some()));
        let result = EquippedProfileItems_t {
            m_eResult: EResult::OK,
            m_steamID: CSteamID(user),
            m_bHasAnimatedAvatar: has(Type::AnimatedAvatar)?,
            m_bHasAvatarFrame: has(Type::AvatarFrame)?,
            m_bHasProfileModifier: has(Type::ProfileModifier)?,
            m_bHasProfileBackground: has(Type::ProfileBackground)?,
            m_bHasMiniProfileBackground: has(Type::MiniProfileBackground)?,
            m_bFromCache: 0,
        };
        Ok(client.answer(result))
    }

    pub fn b_has_equipped_profile_item(
        client: &mut Client,
        user: u64,
        kind: ECommunityProfileItemType,
    ) -> Result<bool> {
        Ok(known(client, user, kind, Property::AppID)?.is_some())
    }

    pub fn get_profile_item_property_string(
        client: &mut Client,
        user: u64,
        kind: ECommunityProfileItemType,
        property: Property,
    ) -> Result<Option<String>> {
        Ok(Some(
            known(client, user, kind, property)?.unwrap_or_default(),
        ))
    }

    pub fn get_profile_item_property_uint(
        client: &mut Client,
        user: u64,
        kind: ECommunityProfileItemType,
        property: Property,
    ) -> Result<u32> {
        Ok(known(client, user, kind, property)?
            .and_then(|text| text.parse().ok())
            .unwrap_or(0))
    }
}
