//! Dynamic properties.

use super::{calls::change, economy::Economy, refusal};
use crate::prelude::*;
use indexmap::IndexMap;
use serde_json::Value;

const MAX_ITEMS: usize = 100;
const MAX_JSON_BYTES: usize = 1024;

/// By item, then by name. `None` removes.
pub type Update = IndexMap<u64, IndexMap<String, Option<Value>>>;

impl Economy<'_> {
    pub fn set_properties(&mut self, update: Update) -> Result<()> {
        if update.len() > MAX_ITEMS {
            return Err(refusal(
                EResult::LimitExceeded,
                format!("one update can change {MAX_ITEMS} items."),
            ));
        }
        for (item, changes) in update {
            let mut stack = self.stack(item)?;
            for (name, value) in changes {
                match value {
                    Some(value) => stack.properties.insert(name, value),
                    None => stack.properties.shift_remove(&name),
                };
            }
            if serde_json::to_vec(&stack.properties)?.len() > MAX_JSON_BYTES {
                return Err(refusal(
                    EResult::LimitExceeded,
                    format!("item {item} can hold {MAX_JSON_BYTES} bytes of JSON."),
                ));
            }
            self.save(stack)?;
        }
        Ok(())
    }
}

fn note(
    client: &mut Client,
    update: u64,
    item: u64,
    name: &str,
    value: Option<Value>,
) -> Result<bool> {
    let update = client.features.inventory.session.updates.get_mut(&update);
    Ok(update
        .map(|update| {
            update
                .entry(item)
                .or_default()
                .insert(name.to_owned(), value)
        })
        .is_some())
}

impl Inventory {
    pub fn start_update_properties(client: &mut Client) -> Result<u64> {
        let handle = client.new_handle();
        client
            .features
            .inventory
            .session
            .updates
            .insert(handle, Update::new());
        Ok(handle)
    }

    pub fn remove_property(
        client: &mut Client,
        update: u64,
        item: u64,
        name: &str,
    ) -> Result<bool> {
        note(client, update, item, name, None)
    }

    pub fn set_property_string(
        client: &mut Client,
        update: u64,
        item: u64,
        name: &str,
        value: &str,
    ) -> Result<bool> {
        note(client, update, item, name, Some(value.into()))
    }

    pub fn set_property_bool(
        client: &mut Client,
        update: u64,
        item: u64,
        name: &str,
        value: bool,
    ) -> Result<bool> {
        note(client, update, item, name, Some(value.into()))
    }

    pub fn set_property_int64(
        client: &mut Client,
        update: u64,
        item: u64,
        name: &str,
        value: i64,
    ) -> Result<bool> {
        note(client, update, item, name, Some(value.into()))
    }

    pub fn set_property_float(
        client: &mut Client,
        update: u64,
        item: u64,
        name: &str,
        value: f32,
    ) -> Result<bool> {
        note(client, update, item, name, Some(value.into()))
    }

    pub fn submit_update_properties(
        client: &mut Client,
        update: u64,
        out: &mut i32,
    ) -> Result<bool> {
        let Some(update) = client.features.inventory.session.updates.remove(&update) else {
            return Ok(false);
        };
        change(client, "SubmitUpdateProperties", out, |economy| {
            let writable = &economy
                .client
                .features
                .inventory
                .settings
                .writable_properties;
            match update
                .values()
                .flat_map(IndexMap::keys)
                .find(|name| !writable.contains(name))
            {
                Some(name) => Err(refusal(
                    EResult::Fail,
                    format!("'{name}' is not among app.inventory.writableProperties."),
                )),
                None => economy.set_properties(update),
            }
        })
    }
}
