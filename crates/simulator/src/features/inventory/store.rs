//! Prices and the checkout, as the game's client has them.

use super::{
    calls::pairs,
    economy::{self, stamp},
    prices::{Price, Pricing, Wallet},
    results::{self, Snapshot},
};
use crate::prelude::*;
use std::collections::HashMap;

fn price_list(client: &Client) -> Result<Vec<(i32, Price)>> {
    let super::State { schema, wallet, .. } = &client.features.inventory;
    let mut pricing = Pricing {
        schema,
        wallet,
        now: stamp(client)?,
        known: Default::default(),
    };
    let shown = schema.definitions.values().filter(|it| !it.flag("hidden"));
    Ok(shown
        .filter_map(|it| Some((it.id, pricing.of(it.id).filter(|price| price.base > 0)?)))
        .collect())
}

/// A `purchase_limit` counts what the player owns already, however they got it, and the whole cart.
fn exceeds_a_limit(client: &Client, cart: &[(i32, u32)]) -> Result<bool> {
    let stacks = economy::stacks(client, client.user)?;
    let owned = stacks
        .iter()
        .map(|stack| (stack.definition, stack.quantity));
    let mut totals: HashMap<i32, u64> = HashMap::new();
    for (id, quantity) in owned.chain(cart.iter().copied()) {
        *totals.entry(id).or_default() += u64::from(quantity);
    }
    for (id, _) in cart {
        let definition = client.features.inventory.schema.get(*id)?;
        let limit = definition.number("purchase_limit").unwrap_or(0);
        if limit > 0 && totals[id] > u64::from(limit) {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Inventory {
    pub fn request_prices(
        client: &mut Client,
    ) -> Result<ApiCall<SteamInventoryRequestPricesResult_t>> {
        let mut answer = SteamInventoryRequestPricesResult_t::with_result(EResult::NoConnection);
        if client.online {
            client.features.inventory.session.prices = price_list(client)?;
            answer.m_result = EResult::OK;
            fill_text(
                &mut answer.m_rgchCurrency,
                &client.features.inventory.wallet.currency,
            );
        }
        Ok(client.answer(answer))
    }

    pub fn get_num_items_with_prices(client: &mut Client) -> Result<u32> {
        Ok(client.features.inventory.session.prices.len() as u32)
    }

    /// # Safety
    /// Each array has room for `length`.
    pub unsafe fn get_items_with_prices(
        client: &mut Client,
        ids: *mut i32,
        current: *mut u64,
        base: *mut u64,
        length: u32,
    ) -> Result<bool> {
        let prices = &client.features.inventory.session.prices;
        let fits = prices.len() <= length as usize;
        for (index, (id, price)) in prices.iter().enumerate().filter(|_| fits) {
            // SAFETY: `index` is below `length`.
            unsafe {
                (*ids.add(index), *current.add(index), *base.add(index)) =
                    (*id, price.current, price.base)
            };
        }
        Ok(fits)
    }

    pub fn get_item_price(
        client: &mut Client,
        id: i32,
        current: &mut u64,
        base: &mut u64,
    ) -> Result<bool> {
        let price = client
            .features
            .inventory
            .session
            .prices
            .iter()
            .find(|(priced, _)| *priced == id);
        Ok(price
            .map(|(_, price)| (*current, *base) = (price.current, price.base))
            .is_some())
    }

    /// # Safety
    /// Both arrays have `length` items.
    pub unsafe fn start_purchase(
        client: &mut Client,
        ids: *const i32,
        quantities: *const u32,
        length: u32,
    ) -> Result<ApiCall<SteamInventoryStartPurchaseResult_t>> {
        // SAFETY: the caller's promise.
        let cart = unsafe { pairs(ids, quantities, length) };
        let prices = price_list(client)?;
        let is_priced = |&(id, _): &(i32, u32)| prices.iter().any(|(priced, _)| *priced == id);
        let mut answer = SteamInventoryStartPurchaseResult_t::with_result(EResult::OK);
        if !client.online {
            answer.m_result = EResult::NoConnection;
        } else if cart.is_empty() || !cart.iter().all(is_priced) || exceeds_a_limit(client, &cart)?
        {
            answer.m_result = EResult::InvalidParam;
        } else {
            (answer.m_ulOrderID, answer.m_ulTransID) = (client.new_handle(), client.new_handle());
            client
                .features
                .inventory
                .session
                .orders
                .insert(answer.m_ulOrderID, cart);
        }
        Ok(client.answer(answer))
    }
}

/// The player pays or declines in the checkout that `startPurchase` opened.
#[control(Inventory, local)]
fn answer_checkout(client: &mut Client, order_id: String, authorized: bool) -> Result<()> {
    let open = order_id
        .parse()
        .ok()
        .and_then(|id| client.features.inventory.session.orders.remove_entry(&id));
    let (order, cart) =
        open.ok_or_else(|| Error::not_found(format!("no checkout is open for order {order_id}.")))?;
    client.post(MicroTxnAuthorizationResponse_t {
        m_unAppID: client.app_id,
        m_ulOrderID: order,
        m_bAuthorized: authorized.into(),
    });
    if authorized {
        let bought = economy::change(client, client.user, |economy| {
            cart.iter()
                .try_for_each(|&(id, quantity)| economy.grant(id, quantity, "purchase"))
        })?;
        results::post_unrequested(client, Snapshot::now(client, bought));
    }
    Ok(())
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct CurrencyOptions {
    /// How much of the currency one US dollar buys. It converts the prices that are not given in
    /// that currency. Default: 1.
    per_dollar: Option<f64>,
}

/// Sets the player's currency, which is `'USD'` at first.
#[control(Inventory, local)]
fn set_currency(
    client: &mut Client,
    currency: String,
    options: Option<CurrencyOptions>,
) -> Result<()> {
    let per_dollar = options
        .and_then(|options| options.per_dollar)
        .unwrap_or(1.0);
    if currency.len() != 3
        || !currency.bytes().all(|byte| byte.is_ascii_uppercase())
        || per_dollar <= 0.0
    {
        return Err(Error::invalid(
            "currency must be a code such as 'EUR', and options.perDollar must be above 0.",
        ));
    }
    client.features.inventory.wallet = Wallet {
        currency,
        per_dollar,
    };
    Ok(())
}
