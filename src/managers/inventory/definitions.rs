//! The app's item definitions, which are loaded on first use.

use super::{DefinitionId, reading};
use crate::runtime::*;
use steam_abi::*;

/// What an item definition is for. An `'item'` stays in the inventory. A `'bundle'` turns into a fixed set of
/// items, and a `'generator'` into a random one. A `'playtimeGenerator'` is a generator for `triggerDrop`. A
/// `'tagGenerator'` picks tags for new items, and a `'tagTool'` changes the tags of an item.
#[derive(Choice, Clone, Copy)]
pub enum ItemDefinitionType {
    Item,
    Bundle,
    Generator,
    PlaytimeGenerator,
    TagGenerator,
    TagTool,
    Unknown,
}

/// An item definition: a kind of item, as it is set up in Steamworks. Its texts are in the player's language.
#[derive(ToJs)]
pub struct ItemDefinition {
    definition_id: i32,
    r#type: ItemDefinitionType,
    name: String,
    description: String,
    icon_url: Option<String>,
    /// The tags of every item of this kind, as `category:value`.
    tags: Vec<String>,
    /// True if players can trade these items with each other.
    tradable: bool,
    /// True if players can sell these items on the Steam Community Market.
    marketable: bool,
    /// Every field of the definition that Steam returns, including your own, as text. The keys are those of
    /// the item schema.
    properties: Record<String, String>,
}

#[derive(Default)]
struct Loading {
    was_asked_for: bool,
    has_arrived: bool,
}

fn ids(steam: &Steam) -> Result<Vec<i32>> {
    reading::array(|array, length| steam.inventory.get_item_definition_ids(array, length))
}

async fn load(steam: &Steam) -> Result<Vec<i32>> {
    let failed = "the item definitions were not loaded";
    let mut updates = steam.watch(|_: &SteamInventoryDefinitionUpdate_t| Some(()));
    let (was_asked_for, has_arrived) = {
        let loading = steam.state::<Loading>();
        (loading.was_asked_for, loading.has_arrived)
    };
    let is_loaded = was_asked_for && has_arrived;
    if !is_loaded && !steam.inventory.load_item_definitions() {
        return Err(
            Error::unexplained(steam, failed).hint("Is the Inventory Service enabled for the app?")
        );
    }
    steam.state::<Loading>().was_asked_for = true;
    // Steam may have them from an earlier run, and then need not announce them.
    if !has_arrived && ids(steam)?.is_empty() {
        if !steam.is_logged_on() {
            return Err(Error::unexplained(steam, failed));
        }
        updates.next().await;
    }
    steam.give_way().await;
    ids(steam)
}

fn read(steam: &Steam, definition_id: i32) -> Result<ItemDefinition> {
    let properties = reading::properties(|name, buffer, length| {
        steam
            .inventory
            .get_item_definition_property(definition_id, name, buffer, length)
    })?;
    let text = |name| reading::find(&properties, name);
    let flag = |name| text(name) == "1" || text(name).eq_ignore_ascii_case("true");
    Ok(ItemDefinition {
        definition_id,
        r#type: match text("type") {
            "item" => ItemDefinitionType::Item,
            "bundle" => ItemDefinitionType::Bundle,
            "generator" => ItemDefinitionType::Generator,
            "playtimegenerator" => ItemDefinitionType::PlaytimeGenerator,
            "tag_generator" => ItemDefinitionType::TagGenerator,
            "tag_tool" => ItemDefinitionType::TagTool,
            _ => ItemDefinitionType::Unknown,
        },
        name: text("name").to_owned(),
        description: text("description").to_owned(),
        icon_url: Some(text("icon_url").to_owned()).filter(|url| !url.is_empty()),
        tags: reading::split(text("tags"), ';'),
        tradable: flag("tradable"),
        marketable: flag("marketable"),
        properties,
    })
}

#[manager("inventory")]
impl Definitions {
    /// Returns every item definition that is not hidden. A definition describes a kind of item. Steam does
    /// not reveal the odds of a generator.
    ///
    /// @throws `Refused` if the Inventory Service is not enabled for the game.
    /// @throws `NoConnection` if Steam is offline and does not have them yet.
    pub async fn get_definitions(steam: &Steam) -> Result<Vec<ItemDefinition>> {
        const PER_TURN: usize = 200;
        let mut definitions = Vec::new();
        for (index, id) in load(steam).await?.into_iter().enumerate() {
            definitions.push(read(steam, id)?);
            if index % PER_TURN == PER_TURN - 1 {
                steam.give_way().await;
            }
        }
        Ok(definitions)
    }

    /// Returns one item definition, or `null` if the game has none with that id or hides it.
    ///
    /// @throws `Refused` or `NoConnection` for the same reasons as `getDefinitions`.
    pub async fn get_definition(
        steam: &Steam,
        definition_id: DefinitionId,
    ) -> Result<Option<ItemDefinition>> {
        load(steam)
            .await?
            .contains(&definition_id.0)
            .then(|| read(steam, definition_id.0))
            .transpose()
    }

    /// Emitted when the item definitions have loaded, and when new ones are published while the game runs.
    #[event]
    fn definitions_changed(steam: &Steam, _: &SteamInventoryDefinitionUpdate_t) -> Option<()> {
        steam.state::<Loading>().has_arrived = true;
        Some(())
    }
}
