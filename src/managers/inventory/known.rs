//! The last known inventory, kept up to date from every answer that Steam gives.

use super::items::{InventoryItem, Items};
use crate::runtime::*;
use std::collections::{BTreeMap, BTreeSet};
use steam_abi::*;

#[derive(ToJs)]
pub struct KnownInventory {
    items: Vec<InventoryItem>,
    /// When Steam last reported on the inventory, by Steam's clock.
    time: Time,
}

#[derive(ToJs, Clone)]
pub struct InventoryChange {
    /// The stacks that are new or have changed. A stack that is gone has a `quantity` of 0.
    items: Vec<InventoryItem>,
}

#[derive(Default)]
struct Known {
    items: BTreeMap<Id, InventoryItem>,
    /// Whether all items have been read once.
    is_whole: bool,
    time: i64,
}

impl Known {
    fn take_in(
        &mut self,
        items: &[InventoryItem],
        asked_for: &[u64],
        time: Time,
    ) -> Vec<InventoryItem> {
        self.time = self.time.max(time.0);
        let present: BTreeSet<_> = items.iter().map(|item| item.item_id.0).collect();
        let absent = asked_for.iter().filter(|id| !present.contains(id));
        let mut changed: Vec<_> = absent
            .filter_map(|&id| self.items.remove(&Id(id)))
            .collect();
        changed.iter_mut().for_each(|item| item.quantity = 0);
        for item in items {
            let before = match item.quantity {
                0 => self.items.remove(&item.item_id),
                _ => self.items.insert(item.item_id, item.clone()),
            };
            if before.map_or(item.quantity > 0 || !self.is_whole, |before| {
                !before.is_same_as(item)
            }) {
                changed.push(item.clone());
            }
        }
        changed
    }
}

fn announce(steam: &Steam, items: Vec<InventoryItem>) {
    if !items.is_empty() {
        steam.raise(&InventoryChange { items });
    }
}

/// Notes an answer about some items. Those that were `asked_for` and did not come are gone.
pub fn note_some(steam: &Steam, items: &[InventoryItem], asked_for: &[u64], time: Time) {
    let changed = steam.state::<Known>().take_in(items, asked_for, time);
    announce(steam, changed);
}

/// Notes an answer about all items and gives the inventory. A throttled answer may be older than what is known.
pub fn note_all(
    steam: &Steam,
    items: &[InventoryItem],
    time: Time,
    is_fresh: bool,
) -> Vec<InventoryItem> {
    let mut known = steam.state::<Known>();
    let mut changed = Vec::new();
    if is_fresh || !known.is_whole || time.0 > known.time {
        let all: Vec<_> = known.items.keys().map(|id| id.0).collect();
        known.is_whole = true;
        changed = known.take_in(items, &all, time);
    }
    let inventory = known.items.values().cloned().collect();
    drop(known);
    announce(steam, changed);
    inventory
}

/// Steam announces no trade and no server's grant, so look when one is likely to have happened.
fn look_again(steam: &Steam) {
    if steam.is_heard("inventory.changed") && steam.state::<Known>().is_whole {
        let session = steam.clone();
        steam.spawn(async move { drop(Items::get_all_items(&session).await) });
    }
}

#[manager("inventory")]
impl LastKnown {
    /// Returns the inventory as it was last fetched, with every change since then, without asking Steam. It
    /// is `null` before the first `getAllItems`.
    pub fn get_last_known(steam: &Steam) -> Option<KnownInventory> {
        let known = steam.state::<Known>();
        known.is_whole.then(|| KnownInventory {
            items: known.items.values().cloned().collect(),
            time: Time(known.time),
        })
    }

    /// Emitted when the inventory differs from what was last known, whatever the cause. A trade or a server's
    /// grant shows at the next fetch. The inventory is fetched again whenever the overlay closes or Steam
    /// reconnects.
    #[event]
    fn changed(_: &Steam, change: &InventoryChange) -> Option<InventoryChange> {
        Some(change.clone())
    }

    #[on]
    fn reconnected(steam: &Steam, _: &SteamServersConnected_t) {
        look_again(steam);
    }

    #[on]
    fn overlay_toggled(steam: &Steam, overlay: &GameOverlayActivated_t) {
        if overlay.m_bActive == 0 {
            look_again(steam);
        }
    }
}
