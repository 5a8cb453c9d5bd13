//! Result handles: pending at first, announced once, and the game's to destroy. The first handle is 0.

use super::economy::{self, Stack};
use crate::{core::entry::die, prelude::*};
use std::time::Instant;

const PROOF_LIFETIME_SECONDS: i64 = 3600;

/// As JSON, this is a proof. The world stands in for a signature: it keeps each proof that it has given out.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Snapshot {
    owner: u64,
    time: i64,
    pub stacks: Vec<Stack>,
}

impl Snapshot {
    pub fn now(client: &Client, stacks: Vec<Stack>) -> Self {
        Self {
            owner: client.user,
            time: client.now(),
            stacks,
        }
    }
}

pub struct Outcome {
    status: EResult,
    snapshot: Snapshot,
    due: Instant,
    pub is_known_to_game: bool,
}

pub fn open(client: &mut Client, status: EResult, snapshot: Snapshot) -> SteamInventoryResult_t {
    let due = Instant::now() + client.dispatch.latency;
    let session = &mut client.features.inventory.session;
    let handle = session.next_result;
    session.next_result += 1;
    session.results.insert(
        handle,
        Outcome {
            status,
            snapshot,
            due,
            is_known_to_game: true,
        },
    );
    handle
}

pub fn announce(client: &mut Client, handle: SteamInventoryResult_t, status: EResult) {
    client.post(SteamInventoryResultReady_t {
        m_handle: handle,
        m_result: status,
    });
}

pub fn post_unrequested(client: &mut Client, snapshot: Snapshot) {
    let handle = open(client, EResult::OK, snapshot);
    client
        .features
        .inventory
        .session
        .results
        .entry(handle)
        .and_modify(|it| it.is_known_to_game = false);
    announce(client, handle, EResult::OK);
}

fn readable(client: &mut Client, handle: SteamInventoryResult_t) -> Option<&Snapshot> {
    let result = client.features.inventory.session.results.get_mut(&handle)?;
    result.is_known_to_game = true;
    ([EResult::OK, EResult::Expired].contains(&result.status) && result.due <= Instant::now())
        .then_some(&result.snapshot)
}

/// With no room at all, only the length is asked for.
pub fn fill_array<T: Copy>(array: &mut [T], length: &mut u32, items: &[T]) -> bool {
    *length = items.len() as u32;
    array.is_empty()
        || array
            .get_mut(..items.len())
            .map(|room| room.copy_from_slice(items))
            .is_some()
}

/// One property, cut where it does not fit. An empty name lists the names.
pub fn fill_property(
    buffer: &mut [u8],
    length: &mut u32,
    name: &str,
    properties: &[(&str, String)],
) -> bool {
    let names = || {
        properties
            .iter()
            .map(|(name, _)| *name)
            .collect::<Vec<_>>()
            .join(",")
    };
    let value = properties
        .iter()
        .find(|(known, _)| *known == name)
        .map(|(_, value)| value.clone());
    let Some(text) = value.or_else(|| name.is_empty().then(names)) else {
        return false;
    };
    *length = if buffer.is_empty() {
        text.len() + 1
    } else {
        buffer.len().min(text.len() + 1)
    } as u32;
    fill_text(buffer, &text);
    true
}

fn details(stack: &Stack) -> SteamItemDetails_t {
    let flag = |is_set, flag: ESteamItemFlags| if is_set { flag.0 as u16 } else { 0 };
    SteamItemDetails_t {
        m_itemId: stack.id,
        m_iDefinition: stack.definition,
        m_unQuantity: stack.quantity as u16,
        m_unFlags: flag(stack.quantity == 0, ESteamItemFlags::Removed)
            | flag(stack.was_consumed, ESteamItemFlags::Consumed),
    }
}

fn check_proof(client: &Client, proof: &[u8]) -> Result<(EResult, Snapshot)> {
    let sql = "SELECT 1 FROM inventory_proofs WHERE app = ? AND proof = ?";
    if client
        .world
        .value::<bool>(sql, (client.app_id, proof))?
        .is_none()
    {
        return Ok((EResult::Fail, Snapshot::default()));
    }
    let snapshot: Snapshot = serde_json::from_slice(proof)?;
    let mut is_current = client.now() - snapshot.time <= PROOF_LIFETIME_SECONDS;
    for stack in &snapshot.stacks {
        is_current &= economy::find(client, snapshot.owner, stack.id)?.as_ref() == Some(stack);
    }
    Ok((
        if is_current {
            EResult::OK
        } else {
            EResult::Expired
        },
        snapshot,
    ))
}

impl Inventory {
    pub fn get_result_status(client: &mut Client, handle: i32) -> Result<EResult> {
        let result = client.features.inventory.session.results.get(&handle);
        Ok(result.map_or(EResult::InvalidParam, |it| {
            if it.due <= Instant::now() {
                it.status
            } else {
                EResult::Pending
            }
        }))
    }

    pub fn get_result_items(
        client: &mut Client,
        handle: i32,
        out: &mut [SteamItemDetails_t],
        length: &mut u32,
    ) -> Result<bool> {
        let stacks = readable(client, handle)
            .map(|it| &it.stacks)
            .filter(|stacks| !stacks.is_empty());
        Ok(stacks.is_some_and(|stacks| {
            fill_array(out, length, &stacks.iter().map(details).collect::<Vec<_>>())
        }))
    }

    pub fn get_result_item_property(
        client: &mut Client,
        handle: i32,
        index: u32,
        name: &str,
        buffer: &mut [u8],
        length: &mut u32,
    ) -> Result<bool> {
        let Some(stack) = readable(client, handle).and_then(|it| it.stacks.get(index as usize))
        else {
            return Ok(false);
        };
        let mut properties = vec![
            ("itemid", stack.id.to_string()),
            ("itemdefid", stack.definition.to_string()),
            ("quantity", stack.quantity.to_string()),
            ("acquired", stack.acquired.clone()),
            ("origin", stack.origin.clone()),
        ];
        if !stack.tags.is_empty() {
            properties.push(("tags", Vec::from_iter(stack.tags.iter().cloned()).join(";")));
        }
        if !stack.properties.is_empty() {
            properties.push(("dynamic_props", serde_json::to_string(&stack.properties)?));
        }
        Ok(fill_property(buffer, length, name, &properties))
    }

    pub fn get_result_timestamp(client: &mut Client, handle: i32) -> Result<u32> {
        Ok(readable(client, handle).map_or(0, |it| it.time as u32))
    }

    pub fn check_result_steam_id(client: &mut Client, handle: i32, owner: u64) -> Result<bool> {
        Ok(readable(client, handle).is_some_and(|it| it.owner == owner))
    }

    pub fn destroy_result(client: &mut Client, handle: i32) -> Result<()> {
        if client
            .features
            .inventory
            .session
            .results
            .remove(&handle)
            .is_none()
        {
            die("an inventory result was destroyed twice");
        }
        Ok(())
    }

    pub fn serialize_result(
        client: &mut Client,
        handle: i32,
        buffer: &mut [u8],
        length: &mut u32,
    ) -> Result<bool> {
        let Some(snapshot) = readable(client, handle) else {
            return Ok(false);
        };
        let proof = serde_json::to_vec(snapshot)?;
        client.world.run(
            "INSERT OR IGNORE INTO inventory_proofs VALUES (?, ?)",
            (client.app_id, &proof),
        )?;
        Ok(fill_array(buffer, length, &proof))
    }

    pub fn deserialize_result(
        client: &mut Client,
        out: &mut i32,
        proof: &[u8],
        _reserved: bool,
    ) -> Result<bool> {
        let (status, snapshot) = check_proof(client, proof)?;
        *out = open(client, status, snapshot);
        announce(client, *out, status);
        Ok(true)
    }
}
