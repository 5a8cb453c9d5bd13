//! Chooses the stacks that materials are taken from.

use super::{DefinitionQuantity, items::InventoryItem};
use crate::runtime::*;
use std::collections::BTreeMap;

/// A number of items from one stack.
#[derive(FromJs)]
pub struct ItemQuantity {
    pub item_id: Id,
    /// How many items. Default: 1.
    #[js(default = Int(1))]
    pub quantity: Int<1>,
}

pub type Material = Either<ItemQuantity, DefinitionQuantity>;

/// A material that the player has too little of. Either `itemId` or `definitionId` is set, as in the material
/// that was asked for.
#[derive(ToJs)]
pub struct MissingMaterial {
    item_id: Option<Id>,
    definition_id: Option<i32>,
    /// How many items were asked for.
    needed: u64,
    /// How many of them the player has.
    available: u64,
}

#[derive(ToJs)]
struct Shortage {
    missing: Vec<MissingMaterial>,
}

#[derive(Default)]
pub struct Picked {
    /// How many to take from each stack.
    pub amounts: BTreeMap<Id, u32>,
    pub missing: Vec<MissingMaterial>,
}

impl Picked {
    pub fn from(items: &[InventoryItem], materials: &[Material]) -> Self {
        // Named items sort first, so that a definition takes only what they leave.
        let mut needs = BTreeMap::<_, u64>::new();
        for material in materials {
            let (key, quantity) = match material {
                Either::A(it) => ((None, Some(it.item_id)), it.quantity.0),
                Either::B(it) => ((Some(it.definition_id.0), None), it.quantity.0),
            };
            *needs.entry(key).or_default() += quantity as u64;
        }
        // An item that the player has made their own goes last. Small stacks go first, which tidies up.
        let mut stacks: Vec<_> = items.iter().collect();
        stacks.sort_by_key(|item| {
            (
                item.tags.len() + item.dynamic_properties.0.len(),
                item.quantity,
            )
        });
        let mut picked = Self::default();
        for ((definition_id, item_id), needed) in needs {
            let fits = |item: &&&InventoryItem| {
                item_id == Some(item.item_id) || definition_id == Some(item.definition_id)
            };
            let available = stacks
                .iter()
                .filter(fits)
                .fold(0, |got, item| got + picked.take(item, needed - got));
            if available < needed {
                picked.missing.push(MissingMaterial {
                    item_id,
                    definition_id,
                    needed,
                    available,
                });
            }
        }
        picked
    }

    fn take(&mut self, item: &InventoryItem, wanted: u64) -> u64 {
        let taken = self.amounts.get(&item.item_id).copied().unwrap_or(0);
        let more = wanted.min(item.quantity.saturating_sub(taken).into());
        if more > 0 {
            self.amounts.insert(item.item_id, taken + more as u32);
        }
        more
    }

    /// The amounts, unless something is missing.
    pub fn complete(self) -> Result<BTreeMap<Id, u32>> {
        let describe = |it: &MissingMaterial| match it.item_id {
            Some(Id(id)) => format!("{} of {} from item {id}", it.available, it.needed),
            None => format!(
                "{} of {} of definition {}",
                it.available,
                it.needed,
                it.definition_id.unwrap_or(0)
            ),
        };
        if self.missing.is_empty() {
            return Ok(self.amounts);
        }
        let list = self
            .missing
            .iter()
            .map(describe)
            .collect::<Vec<_>>()
            .join(", and ");
        Err(
            Error::not_found(format!("the player has only {list}. Nothing was spent."))
                .with_details(Shortage {
                    missing: self.missing,
                }),
        )
    }
}
