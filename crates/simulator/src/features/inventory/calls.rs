//! The game's requests, on their way to the server.

use super::{
    definition::Definition,
    economy::{self, Economy},
    grants, refusal,
    results::{Snapshot, announce, fill_array, fill_property, open},
};
use crate::prelude::*;
use std::time::Instant;

/// Starts a request. `work` gives the answer, and whether it is a full update.
fn request(
    client: &mut Client,
    function: &str,
    out: &mut SteamInventoryResult_t,
    work: impl FnOnce(&mut Client) -> Result<(Snapshot, bool)>,
) -> Result<bool> {
    let outcome = match client.take_failure(function) {
        Some(Failure::Refused) => {
            *out = 0;
            return Ok(false);
        }
        Some(Failure::NoAnswer) => {
            *out = open(client, EResult::Pending, Snapshot::default());
            return Ok(true);
        }
        Some(Failure::Result(result)) => Err(result),
        Some(Failure::Io) => Err(EResult::IOFailure),
        None if !client.online => Err(EResult::ServiceUnavailable),
        None => match work(client) {
            Ok(answer) => Ok(answer),
            Err(error) => {
                let Some((result, _)) = EResult::NAMES.iter().find(|(_, name)| *name == error.code)
                else {
                    return Err(error);
                };
                client
                    .features
                    .inventory
                    .refusals
                    .push(format!("{function}: {}", error.message));
                Err(*result)
            }
        },
    };
    let status = outcome.as_ref().err().copied().unwrap_or(EResult::OK);
    let (snapshot, is_full_update) = outcome.unwrap_or_default();
    *out = open(client, status, snapshot);
    if is_full_update {
        client.post(SteamInventoryFullUpdate_t { m_handle: *out });
    }
    announce(client, *out, status);
    Ok(true)
}

pub fn change(
    client: &mut Client,
    function: &str,
    out: &mut i32,
    work: impl FnOnce(&mut Economy) -> Result<()>,
) -> Result<bool> {
    request(client, function, out, |client| {
        let touched = economy::change(client, client.user, work)?;
        Ok((Snapshot::now(client, touched), false))
    })
}

/// Ids with their quantities, which are 1 where that array is null.
///
/// # Safety
/// Each array is null or has `length` items.
pub unsafe fn pairs<T: Copy>(ids: *const T, quantities: *const u32, length: u32) -> Vec<(T, u32)> {
    // SAFETY: the caller's promise.
    let (ids, quantities) = unsafe {
        (
            marshal::slice(ids, length.into()),
            marshal::slice(quantities, length.into()),
        )
    };
    ids.iter()
        .copied()
        .zip(quantities.iter().copied().chain(std::iter::repeat(1)))
        .collect()
}

fn visible(client: &Client) -> impl Fn(&&Definition) -> bool {
    let is_loaded = client
        .features
        .inventory
        .session
        .definitions_due
        .is_some_and(|due| due <= Instant::now());
    move |definition| is_loaded && !definition.flag("hidden")
}

impl Inventory {
    pub fn get_all_items(client: &mut Client, out: &mut i32) -> Result<bool> {
        request(client, "GetAllItems", out, |client| {
            let fresh = Snapshot::now(client, economy::stacks(client, client.user)?);
            let state = &mut client.features.inventory;
            if let Some(cached) = state
                .session
                .last_full
                .as_ref()
                .filter(|_| state.is_throttled)
            {
                return Ok((cached.clone(), false));
            }
            let is_news = state
                .session
                .last_full
                .replace(fresh.clone())
                .is_none_or(|last| last.stacks != fresh.stacks);
            Ok((fresh, is_news))
        })
    }

    pub fn get_items_by_id(client: &mut Client, out: &mut i32, ids: &[u64]) -> Result<bool> {
        request(client, "GetItemsByID", out, |client| {
            let found = ids
                .iter()
                .filter_map(|&id| economy::find(client, client.user, id).transpose());
            Ok((Snapshot::now(client, found.collect::<Result<_>>()?), false))
        })
    }

    /// # Safety
    /// Both arrays have `length` items.
    pub unsafe fn generate_items(
        client: &mut Client,
        out: &mut i32,
        ids: *const i32,
        quantities: *const u32,
        length: u32,
    ) -> Result<bool> {
        // SAFETY: the caller's promise.
        let wanted = unsafe { pairs(ids, quantities, length) };
        change(client, "GenerateItems", out, |economy| {
            if let Some(names) = &economy.client.features.inventory.settings.publishers {
                let publishers = names.iter().map(|name| economy.client.world.player(name));
                if !publishers
                    .collect::<Result<Vec<_>>>()?
                    .contains(&economy.user)
                {
                    return Err(refusal(
                        EResult::Fail,
                        "the player is not among app.inventory.publishers.",
                    ));
                }
            }
            wanted
                .iter()
                .try_for_each(|&(id, quantity)| economy.grant(id, quantity, "external"))
        })
    }

    pub fn grant_promo_items(client: &mut Client, out: &mut i32) -> Result<bool> {
        change(client, "GrantPromoItems", out, |economy| {
            economy.grant_promos(None)
        })
    }

    pub fn add_promo_item(client: &mut Client, out: &mut i32, id: i32) -> Result<bool> {
        change(client, "AddPromoItem", out, |economy| {
            economy.grant_promos(Some(&[id]))
        })
    }

    /// # Safety
    /// `ids` has `length` items.
    pub unsafe fn add_promo_items(
        client: &mut Client,
        out: &mut i32,
        ids: *const i32,
        length: u32,
    ) -> Result<bool> {
        // SAFETY: the caller's promise.
        let ids = unsafe { marshal::slice(ids, length.into()) };
        change(client, "AddPromoItems", out, |economy| {
            economy.grant_promos(Some(ids))
        })
    }

    pub fn trigger_item_drop(client: &mut Client, out: &mut i32, id: i32) -> Result<bool> {
        change(client, "TriggerItemDrop", out, |economy| {
            economy.trigger_drop(id)
        })
    }

    pub fn consume_item(
        client: &mut Client,
        out: &mut i32,
        item: u64,
        quantity: u32,
    ) -> Result<bool> {
        change(client, "ConsumeItem", out, |economy| {
            economy.take(item, quantity, true).map(drop)
        })
    }

    /// # Safety
    /// Each array of ids is as long as its quantities.
    pub unsafe fn exchange_items(
        client: &mut Client,
        out: &mut i32,
        outputs: *const i32,
        output_quantities: &[u32],
        items: *const u64,
        quantities: &[u32],
    ) -> Result<bool> {
        if output_quantities != [1] {
            return Ok(false);
        }
        // SAFETY: the caller's promise.
        let (output, materials) = unsafe {
            (
                *outputs,
                pairs(items, quantities.as_ptr(), quantities.len() as u32),
            )
        };
        change(client, "ExchangeItems", out, |economy| {
            economy.exchange(output, &materials)
        })
    }

    pub fn transfer_item_quantity(
        client: &mut Client,
        out: &mut i32,
        from: u64,
        quantity: u32,
        to: u64,
    ) -> Result<bool> {
        let to = Some(to).filter(|&to| to != u64::MAX);
        change(client, "TransferItemQuantity", out, |economy| {
            economy.transfer(from, quantity, to)
        })
    }

    pub fn request_eligible_promo_item_definitions_ids(
        client: &mut Client,
        user: u64,
    ) -> Result<ApiCall<SteamInventoryEligiblePromoItemDefIDs_t>> {
        if !client.online || user != client.user {
            let result = if client.online {
                EResult::InvalidParam
            } else {
                EResult::NoConnection
            };
            return Ok(client.answer(Callback::with_result(result)));
        }
        let mut ids = Vec::new();
        for definition in client
            .features
            .inventory
            .schema
            .definitions
            .values()
            .filter(|it| grants::is_manual(it))
        {
            ids.extend(
                grants::is_eligible(client, user, definition, true)?.then_some(definition.id),
            );
        }
        let count = client
            .features
            .inventory
            .session
            .eligible_promos
            .insert(ids)
            .len() as i32;
        Ok(client.answer(SteamInventoryEligiblePromoItemDefIDs_t {
            m_steamID: CSteamID(user),
            m_numEligiblePromoItemDefs: count,
            ..Callback::with_result(EResult::OK)
        }))
    }

    pub fn get_eligible_promo_item_definition_ids(
        client: &mut Client,
        user: u64,
        out: &mut [i32],
        length: &mut u32,
    ) -> Result<bool> {
        let ids = client
            .features
            .inventory
            .session
            .eligible_promos
            .as_ref()
            .filter(|_| user == client.user);
        Ok(ids.is_some_and(|ids| fill_array(out, length, ids)))
    }

    pub fn load_item_definitions(client: &mut Client) -> Result<bool> {
        let due = &mut client.features.inventory.session.definitions_due;
        if client.online && due.is_none() {
            *due = Some(Instant::now() + client.dispatch.latency);
            client.post(SteamInventoryDefinitionUpdate_t::default());
        }
        Ok(true)
    }

    pub fn get_item_definition_ids(
        client: &mut Client,
        out: &mut [i32],
        length: &mut u32,
    ) -> Result<bool> {
        let definitions = client
            .features
            .inventory
            .schema
            .definitions
            .values()
            .filter(visible(client));
        Ok(fill_array(
            out,
            length,
            &definitions.map(|it| it.id).collect::<Vec<_>>(),
        ))
    }

    pub fn get_item_definition_property(
        client: &mut Client,
        id: i32,
        name: &str,
        buffer: &mut [u8],
        length: &mut u32,
    ) -> Result<bool> {
        let language = Apps::get_current_game_language(client)?.unwrap_or_default();
        let definition = client
            .features
            .inventory
            .schema
            .definitions
            .get(&id)
            .filter(visible(client));
        Ok(definition
            .is_some_and(|it| fill_property(buffer, length, name, &shown_fields(it, &language))))
    }
}

/// What a client sees: texts in one language, and none of a generator's odds.
fn shown_fields<'a>(definition: &'a Definition, language: &str) -> Vec<(&'a str, String)> {
    const LOCALIZED: [&str; 3] = ["name", "description", "display_type"];
    let texts = LOCALIZED.into_iter().filter_map(|name| {
        let keys = [
            format!("{name}_{language}"),
            name.to_owned(),
            format!("{name}_english"),
        ];
        Some((
            name,
            keys.iter()
                .find_map(|key| definition.fields.get(key))?
                .clone(),
        ))
    });
    let is_shown =
        |name: &str| !(LOCALIZED.contains(&name) || name == "bundle" && definition.is_generator());
    let others = definition.fields.iter().filter(|(name, _)| is_shown(name));
    texts
        .chain(others.map(|(name, value)| (name.as_str(), value.clone())))
        .collect()
}
