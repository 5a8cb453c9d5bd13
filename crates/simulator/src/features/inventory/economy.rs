//! One user's inventory on the server. A refusal is an error that is named after an `EResult`, and changes nothing.

use super::{
    refusal,
    rolls::{Rolls, Tags},
    schema::Schema,
};
use crate::prelude::*;
use indexmap::IndexMap;
use serde_json::{Map, Value};

const MAX_STACK: u32 = u16::MAX as u32;
/// Valve publishes no limit. This one keeps a slip in a schema from filling the disk.
const MAX_NEW_STACKS: u64 = 10_000;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Stack {
    /// 0 until it is saved.
    pub id: u64,
    pub definition: i32,
    pub quantity: u32,
    pub tags: Tags,
    pub properties: Map<String, Value>,
    pub origin: String,
    pub acquired: String,
    /// Only for the answer to the change that consumed it.
    #[serde(skip)]
    pub was_consumed: bool,
}

pub struct Economy<'a> {
    pub client: &'a Client,
    pub schema: &'a Schema,
    pub user: u64,
    pub random: fastrand::Rng,
    pub touched: IndexMap<u64, Stack>,
}

/// The time now, as item schemas write it. Such stamps sort as text.
pub fn stamp(client: &Client) -> Result<String> {
    Ok(client
        .world
        .value(
            "SELECT strftime('%Y%m%dT%H%M%SZ', ?, 'unixepoch')",
            [client.now()],
        )?
        .unwrap_or_default())
}

/// A user's stacks: all of them, or the one with an id, or those of a definition.
fn select(client: &Client, user: u64, filter: &str, value: i64) -> Result<Vec<Stack>> {
    let sql = format!(
        "SELECT id, definition, quantity, tags, properties, origin, acquired FROM inventory_items
         WHERE app = ? AND user = ? AND {filter} ORDER BY id"
    );
    let read = |(id, definition, quantity, tags, properties, origin, acquired): (
        _,
        _,
        _,
        String,
        String,
        _,
        _,
    )| {
        let (tags, properties) = (
            serde_json::from_str(&tags)?,
            serde_json::from_str(&properties)?,
        );
        Ok(Stack {
            id,
            definition,
            quantity,
            tags,
            properties,
            origin,
            acquired,
            was_consumed: false,
        })
    };
    client
        .world
        .rows(&sql, (client.app_id, user, value))?
        .into_iter()
        .map(read)
        .collect()
}

pub fn stacks(client: &Client, user: u64) -> Result<Vec<Stack>> {
    select(client, user, "id > ?", 0)
}

pub fn find(client: &Client, user: u64, item: u64) -> Result<Option<Stack>> {
    Ok(select(client, user, "id = ?", item as i64)?.pop())
}

/// Makes a change in one transaction, and gives the stacks that it touched.
pub fn change(
    client: &mut Client,
    user: u64,
    work: impl FnOnce(&mut Economy) -> Result<()>,
) -> Result<Vec<Stack>> {
    let random = client.random.fork();
    let schema = &client.features.inventory.schema;
    let mut economy = Economy {
        client,
        schema,
        user,
        random,
        touched: IndexMap::new(),
    };
    client.world.transaction(|| work(&mut economy))?;
    Ok(economy.touched.into_values().collect())
}

impl Economy<'_> {
    pub fn stack(&self, item: u64) -> Result<Stack> {
        let missing = || {
            refusal(
                EResult::InvalidParam,
                format!("the player has no item {item}."),
            )
        };
        find(self.client, self.user, item)?.ok_or_else(missing)
    }

    pub fn save(&mut self, mut stack: Stack) -> Result<()> {
        let Client { world, app_id, .. } = self.client;
        if stack.quantity == 0 {
            world.run("DELETE FROM inventory_items WHERE id = ?", [stack.id])?;
        } else {
            let (tags, properties) = (
                serde_json::to_string(&stack.tags)?,
                serde_json::to_string(&stack.properties)?,
            );
            let sql = "REPLACE INTO inventory_items VALUES (nullif(?, 0), ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id";
            let Stack {
                id,
                definition,
                quantity,
                origin,
                acquired,
                ..
            } = &stack;
            let row = params![
                id, app_id, self.user, definition, quantity, tags, properties, origin, acquired
            ];
            stack.id = world.value(sql, row)?.unwrap_or_default();
        }
        self.touched.insert(stack.id, stack);
        Ok(())
    }

    /// Grants a definition, with all that it unpacks into.
    pub fn grant(&mut self, id: i32, count: u32, origin: &str) -> Result<()> {
        self.schema.get(id)?;
        let mut rolls = Rolls::new(self.schema, &mut self.random);
        rolls.unpack(id, count)?;
        let acquired = stamp(self.client)?;
        for ((definition, tags), count) in rolls.items {
            self.store(
                Stack {
                    definition,
                    tags,
                    origin: origin.into(),
                    acquired: acquired.clone(),
                    ..Stack::default()
                },
                count,
            )?;
        }
        Ok(())
    }

    fn store(&mut self, like: Stack, mut count: u64) -> Result<()> {
        let auto_stack = self
            .schema
            .definitions
            .get(&like.definition)
            .is_some_and(|it| it.flag("auto_stack"));
        let capacity = if auto_stack { MAX_STACK } else { 1 };
        if count / u64::from(capacity) + self.touched.len() as u64 > MAX_NEW_STACKS {
            return Err(refusal(
                EResult::LimitExceeded,
                format!("one grant can make up to {MAX_NEW_STACKS} stacks."),
            ));
        }
        let existing = if auto_stack {
            select(
                self.client,
                self.user,
                "definition = ?",
                like.definition.into(),
            )?
        } else {
            Vec::new()
        };
        let mut open = existing
            .into_iter()
            .filter(|stack| stack.tags == like.tags && stack.quantity < capacity);
        while count > 0 {
            let mut stack = open.next().unwrap_or_else(|| like.clone());
            let added = count.min((capacity - stack.quantity).into());
            stack.quantity += added as u32;
            count -= added;
            self.save(stack)?;
        }
        Ok(())
    }

    /// Takes some from a stack, and gives them as a stack that is not saved.
    pub fn take(&mut self, item: u64, quantity: u32, was_consumed: bool) -> Result<Stack> {
        let stack = self.stack(item)?;
        if !(1..=stack.quantity).contains(&quantity) {
            return Err(refusal(
                EResult::InvalidParam,
                format!("item {item} has {}, not {quantity}.", stack.quantity),
            ));
        }
        self.save(Stack {
            quantity: stack.quantity - quantity,
            was_consumed,
            ..stack.clone()
        })?;
        Ok(Stack {
            id: 0,
            quantity,
            ..stack
        })
    }

    /// Without a target, it makes a new stack.
    pub fn transfer(&mut self, from: u64, quantity: u32, to: Option<u64>) -> Result<()> {
        let moved = self.take(from, quantity, false)?;
        let Some(to) = to else {
            return self.save(moved);
        };
        let target = self.stack(to)?;
        if from == to || (target.definition, &target.tags) != (moved.definition, &moved.tags) {
            return Err(refusal(
                EResult::InvalidParam,
                format!("{from} and {to} are not two stacks of identical items."),
            ));
        }
        if target.quantity + quantity > MAX_STACK {
            return Err(refusal(
                EResult::LimitExceeded,
                format!("a stack holds up to {MAX_STACK}."),
            ));
        }
        self.save(Stack {
            quantity: target.quantity + quantity,
            ..target
        })
    }
}
