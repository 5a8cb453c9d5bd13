//! The ways for a player to get items for nothing.

use super::{
    DefinitionId, DefinitionQuantity, columns, items::InventoryItem, reading, results::change,
};
use crate::runtime::*;

const NOT_GRANTED: &str = "no promotional item was granted";
const PROMO_HINT: &str =
    "Is each definition published, with a promo rule? On the simulator, see app.itemDefs.";

#[derive(FromJs)]
pub struct GrantPromoOptions {
    /// Grants only these definitions, which may have the promo rule `manual`. Default: all that Steam grants
    /// automatically.
    definition_ids: Option<Vec<DefinitionId>>,
}

#[manager("inventory")]
impl Grants {
    /// Creates items in the player's inventory, for use during development. Returns the new or changed
    /// stacks.
    ///
    /// @throws `Fail`, `InvalidParam` or `AccessDenied` if the account is not one of the publisher's, or a
    /// definition is not published.
    /// @throws `NoConnection` if Steam is offline.
    pub async fn generate_items(
        steam: &Steam,
        items: Vec<DefinitionQuantity>,
    ) -> Result<Vec<InventoryItem>> {
        let (ids, quantities) = columns(&items)?;
        let hint = "Only the publisher's own accounts may do this, and each definition must be published. \
             On the simulator, see app.inventory.publishers and app.itemDefs.";
        change(steam, "no items were generated", hint, |out| {
            // SAFETY: both arrays have the length that is given.
            unsafe {
                steam.inventory.generate_items(
                    out,
                    ids.as_ptr(),
                    quantities.as_ptr(),
                    ids.len() as u32,
                )
            }
        })
        .await
    }

    /// Grants the promotional items that the player has earned and not yet received, and returns them. The
    /// list may be empty. A promotional item is one whose definition has a `promo` rule, such as owning a
    /// DLC.
    ///
    /// @throws `Fail`, `InvalidParam` or `AccessDenied` if Steam refuses, such as for a definition that is
    /// not published.
    /// @throws `NoConnection` if Steam is offline.
    pub async fn grant_promo_items(
        steam: &Steam,
        options: GrantPromoOptions,
    ) -> Result<Vec<InventoryItem>> {
        let ids: Option<Vec<_>> = options
            .definition_ids
            .map(|ids| ids.iter().map(|id| id.0).collect());
        if ids.as_ref().is_some_and(Vec::is_empty) {
            return Ok(Vec::new());
        }
        change(steam, NOT_GRANTED, PROMO_HINT, |out| match &ids {
            // SAFETY: the array has the length that is given.
            Some(ids) => unsafe {
                steam
                    .inventory
                    .add_promo_items(out, ids.as_ptr(), ids.len() as u32)
            },
            None => steam.inventory.grant_promo_items(out),
        })
        .await
    }

    /// Grants one promotional item, which may have the promo rule `manual`. Returns an empty list if the
    /// player is not eligible.
    ///
    /// @throws `Fail`, `InvalidParam` or `AccessDenied` if Steam refuses, such as for a definition that is
    /// not published.
    /// @throws `NoConnection` if Steam is offline.
    pub async fn grant_promo_item(
        steam: &Steam,
        definition_id: DefinitionId,
    ) -> Result<Vec<InventoryItem>> {
        change(steam, NOT_GRANTED, PROMO_HINT, |out| {
            steam.inventory.add_promo_item(out, definition_id.0)
        })
        .await
    }

    /// Returns the definition ids of the items with the promo rule `manual` that the player can be granted
    /// now.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_eligible_promo_items(steam: &Steam) -> Result<Vec<i32>> {
        let (api, player) = (steam.inventory, steam.user.get_steam_id());
        let answer = steam
            .call(|| api.request_eligible_promo_item_definitions_ids(player))
            .await?;
        check(answer.m_result, "the promotional items were not looked up")?;
        reading::array(|array, length| {
            api.get_eligible_promo_item_definition_ids(player, array, length)
        })
    }

    /// Asks Steam for a drop: a random item that the player earns by playtime. Pass the id of a definition of
    /// the type `playtimegenerator`. Returns the items, or an empty list if no drop is due. Call it between
    /// rounds.
    ///
    /// @throws `Fail`, `InvalidParam` or `AccessDenied` if Steam refuses, such as for a definition that is no
    /// published playtime generator.
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// const dropped = await steam.inventory.triggerDrop(10)
    /// if (dropped.length > 0) celebrate(dropped)
    /// ```
    pub async fn trigger_drop(
        steam: &Steam,
        definition_id: DefinitionId,
    ) -> Result<Vec<InventoryItem>> {
        let hint = "The definition must be a published playtimegenerator. On the simulator, see app.itemDefs.";
        change(steam, "no drop was made", hint, |out| {
            steam.inventory.trigger_item_drop(out, definition_id.0)
        })
        .await
    }
}
