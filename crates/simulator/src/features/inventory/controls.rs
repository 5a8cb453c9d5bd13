//! What a test does to inventories from outside the game.

use super::{
    economy,
    rolls::{Rolls, Tags},
};
use crate::prelude::*;
use std::num::NonZeroU32;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct Gift {
    definition_id: i32,
    /// How many to give. Default: 1.
    quantity: Option<NonZeroU32>,
}

/// Gives items to a player, as your server would, and returns the ids of the stacks. As on Steam,
/// the game is not told.
///
/// @example
/// ```js
/// const [itemId] = sim.giveItems(sim.steamId, [{ definitionId: 100, quantity: 3 }])
/// sim.takeItem(sim.steamId, itemId)
/// ```
#[control(Inventory)]
fn give_items(client: &mut Client, user: String, items: Vec<Gift>) -> Result<Vec<String>> {
    let touched = economy::change(client, client.world.player(&user)?, |economy| {
        items.iter().try_for_each(|it| {
            economy.grant(
                it.definition_id,
                it.quantity.map_or(1, Into::into),
                "external",
            )
        })
    })?;
    Ok(touched.iter().map(|stack| stack.id.to_string()).collect())
}

/// Takes a whole stack of items away from a player, as a trade would.
#[control(Inventory)]
fn take_item(client: &mut Client, user: String, item_id: String) -> Result<()> {
    let item = item_id
        .parse()
        .map_err(|_| Error::invalid(format!("itemId must be an id, but is '{item_id}'.")))?;
    let take_all = |economy: &mut economy::Economy| {
        economy
            .take(item, economy.stack(item)?.quantity, false)
            .map(drop)
    };
    economy::change(client, client.world.player(&user)?, take_all).map(drop)
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Drawn {
    definition_id: i32,
    tags: Tags,
    quantity: u64,
}

/// Unpacks a definition `draws` times, and returns the totals by definition and tags. Nobody gets
/// the items.
#[control(Inventory)]
fn draw_items(client: &mut Client, definition_id: i32, draws: u32) -> Result<Vec<Drawn>> {
    let schema = &client.features.inventory.schema;
    let mut rolls = Rolls::new(schema, &mut client.random);
    rolls.unpack(schema.get(definition_id)?.id, draws)?;
    rolls.items.sort_keys();
    let describe = |((definition_id, tags), quantity)| Drawn {
        definition_id,
        tags,
        quantity,
    };
    Ok(rolls.items.into_iter().map(describe).collect())
}

/// Returns warnings about `app.itemDefs`, such as an id that no loaded file defines.
#[control(Inventory)]
fn get_item_def_warnings(client: &mut Client) -> Result<Vec<String>> {
    Ok(client.features.inventory.schema.warnings.clone())
}

/// Returns the reason for each inventory call that was refused, oldest first. Real Steam gives no
/// reasons.
#[control(Inventory, local)]
fn get_inventory_refusals(client: &mut Client) -> Result<Vec<String>> {
    Ok(client.features.inventory.refusals.clone())
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct PlaytimeOptions {
    /// The app that was played. Default: the simulated app.
    app_id: Option<u32>,
}

/// Sets how long a player has played an app. The playtime also grows while the game runs.
#[control(Inventory)]
fn set_playtime(
    client: &mut Client,
    user: String,
    minutes: u32,
    options: Option<PlaytimeOptions>,
) -> Result<()> {
    let (user, app) = (
        client.world.player(&user)?,
        options.and_then(|it| it.app_id).unwrap_or(client.app_id),
    );
    let now = client.now();
    if (user, app) == (client.user, client.app_id) {
        client
            .features
            .inventory
            .session
            .playing_since
            .iter_mut()
            .for_each(|since| *since = now);
    }
    client
        .world
        .run(
            "REPLACE INTO inventory_playtime VALUES (?, ?, ? * 60)",
            (app, user, minutes),
        )
        .map(drop)
}

/// Turns throttling on or off. While it is on, Steam answers a request for all items with its
/// previous answer, as it does when a game asks too often.
#[control(Inventory, local)]
fn throttle_inventory(client: &mut Client, throttled: bool) -> Result<()> {
    client.features.inventory.is_throttled = throttled;
    Ok(())
}
