//! Items as the game sees them, and the ways to ask for them.

use super::{
    DefinitionId, reading,
    results::{self, Purpose},
};
use crate::runtime::*;
use steam_abi::*;

type DynamicValue = Either<String, Either<f64, bool>>;

/// An item in a player's inventory, or a stack of identical items that share one id.
#[derive(ToJs, Clone)]
pub struct InventoryItem {
    /// The id of this item or stack.
    pub item_id: Id,
    /// The id of the item definition, which says what kind of item this is.
    pub definition_id: i32,
    /// How many items the whole stack has. It is 0 if a change has removed the stack.
    pub quantity: u32,
    /// True if the item is bound to this account, and cannot be traded.
    no_trade: bool,
    /// This item's own tags, as `category:value`. Its definition can have more.
    pub tags: Vec<String>,
    /// The values that `setDynamicProperties` or a server has stored on this item.
    pub dynamic_properties: Record<String, DynamicValue>,
    /// Everything that Steam reports about the item, as text under Valve's names.
    pub properties: Record<String, String>,
}

impl InventoryItem {
    pub fn read_all(steam: &Steam, result: SteamInventoryResult_t) -> Result<Vec<Self>> {
        let details = reading::array(|array, length| {
            steam.inventory.get_result_items(result, array, length)
        })?;
        let read = |(index, details): (u32, SteamItemDetails_t)| {
            let properties = reading::properties(|name, buffer, length| {
                steam
                    .inventory
                    .get_result_item_property(result, index, name, buffer, length)
            })?;
            let has = |flag: ESteamItemFlags| i32::from(details.m_unFlags) & flag.0 != 0;
            Ok(Self {
                item_id: Id(details.m_itemId),
                definition_id: details.m_iDefinition,
                quantity: if has(ESteamItemFlags::Removed) {
                    0
                } else {
                    details.m_unQuantity.into()
                },
                no_trade: has(ESteamItemFlags::NoTrade),
                tags: reading::split(reading::find(&properties, "tags"), ';'),
                dynamic_properties: parse_dynamic(reading::find(&properties, "dynamic_props")),
                properties,
            })
        };
        (0..).zip(details).map(read).collect()
    }

    /// Ignores the properties that only describe the answer that the item came in.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let dynamic = |item| reading::find(item, "dynamic_props");
        (self.quantity, self.no_trade, &self.tags) == (other.quantity, other.no_trade, &other.tags)
            && dynamic(&self.properties) == dynamic(&other.properties)
    }
}

fn parse_dynamic(json: &str) -> Record<String, DynamicValue> {
    use serde_json::Value::{Bool, Number, String as Words};
    const MAX_SAFE_INTEGER: f64 = 9_007_199_254_740_991.0;
    let convert = |value| match value {
        Words(text) => Either::A(text),
        Bool(flag) => Either::B(Either::B(flag)),
        // An integer that a double would spoil stays text.
        Number(number) => match number
            .as_f64()
            .filter(|it| number.is_f64() || it.abs() <= MAX_SAFE_INTEGER)
        {
            Some(number) => Either::B(Either::A(number)),
            None => Either::A(number.to_string()),
        },
        other => Either::A(other.to_string()),
    };
    let object: serde_json::Map<_, _> = serde_json::from_str(json).unwrap_or_default();
    Record(
        object
            .into_iter()
            .map(|(name, value)| (name, convert(value)))
            .collect(),
    )
}

pub fn distinct(item_ids: Vec<Id>) -> Vec<u64> {
    std::collections::BTreeSet::from_iter(item_ids)
        .into_iter()
        .map(|id| id.0)
        .collect()
}

pub const NOT_READ: &str = "the inventory was not read";

/// The player's items in Steam's Inventory Service. An item definition is a kind of item that you set up in
/// Steamworks. A stack is several items of one kind under one item id. A method that changes items returns
/// the stacks that it changed.
#[manager("inventory")]
impl Items {
    /// Fetches all of the player's items. Steam limits how often this can be called, so use `getLastKnown` in
    /// each frame.
    ///
    /// @throws `Refused` if the Inventory Service is not enabled for the game.
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// redraw(await steam.inventory.getAllItems())
    /// ```
    pub async fn get_all_items(steam: &Steam) -> Result<Vec<InventoryItem>> {
        Ok(results::request(steam, Purpose::All, NOT_READ, |out| {
            steam.inventory.get_all_items(out)
        })
        .await?
        .items)
    }

    /// Fetches some of the player's items by their ids. Items that the player does not have are left out.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_items(steam: &Steam, item_ids: Vec<Id>) -> Result<Vec<InventoryItem>> {
        let ids = distinct(item_ids);
        if ids.is_empty() {
            return Ok(Vec::new());
        }
        let purpose = Purpose::Some(ids.clone());
        let answer = results::request(steam, purpose, NOT_READ, |out| {
            steam.inventory.get_items_by_id(out, &ids)
        });
        Ok(answer
            .await?
            .items
            .into_iter()
            .filter(|item| item.quantity > 0)
            .collect())
    }

    /// Returns how many items of one definition the player has, over all stacks.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_quantity(steam: &Steam, definition_id: DefinitionId) -> Result<u64> {
        let items = Self::get_all_items(steam).await?;
        Ok(items
            .iter()
            .filter(|item| item.definition_id == definition_id.0)
            .map(|item| u64::from(item.quantity))
            .sum())
    }
}
