//! What a test does to inventories from outside the game.

use super::{economy, rolls::Rolls};
use crate::prelude::*;
use serde_json::{Value, json};
use std::num::NonZeroU32;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct Gift {
    definition_id: i32,
    quantity: Option<NonZeroU32>,
}

pub fn give_items(client: &mut Client, user: String, items: Vec<Gift>) -> Result<Vec<String>> {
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

pub fn take_item(client: &mut Client, user: String, item_id: String) -> Result<()> {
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

pub fn draw_items(client: &mut Client, definition_id: i32, draws: u32) -> Result<Vec<Value>> {
    let schema = &client.features.inventory.schema;
    let mut rolls = Rolls::new(schema, &mut client.random);
    rolls.unpack(schema.get(definition_id)?.id, draws)?;
    rolls.items.sort_keys();
    let describe =
        |((id, tags), quantity)| json!({ "definitionId": id, "tags": tags, "quantity": quantity });
    Ok(rolls.items.into_iter().map(describe).collect())
}

pub fn get_item_def_warnings(client: &mut Client) -> Result<Vec<String>> {
    Ok(client.features.inventory.schema.warnings.clone())
}

pub fn get_inventory_refusals(client: &mut Client) -> Result<Vec<String>> {
    Ok(client.features.inventory.refusals.clone())
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct PlaytimeOptions {
    app_id: Option<u32>,
}

pub fn set_playtime(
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

pub fn throttle_inventory(client: &mut Client, throttled: bool) -> Result<()> {
    client.features.inventory.is_throttled = throttled;
    Ok(())
}
