//! Prices and purchases.

use super::{DefinitionId, DefinitionQuantity, columns, money, reading::MAX_LENGTH};
use crate::runtime::*;
use std::collections::HashSet;
use steam_abi::*;

#[derive(ToJs)]
pub struct ItemPrice {
    definition_id: i32,
    /// The player's currency, such as `'USD'`.
    currency: String,
    /// The current price, in hundredths of the currency: 249 is $2.49.
    amount: u64,
    /// The price without a discount, in hundredths of the currency.
    base_amount: u64,
    /// The current price as English text, such as `'$2.49'`.
    text: String,
    /// The price without a discount, as English text.
    base_text: String,
}

impl ItemPrice {
    fn new(definition_id: i32, currency: &str, amount: u64, base_amount: u64) -> Self {
        // Steam may leave the base price out where there is no discount.
        let base_amount = if base_amount == 0 {
            amount
        } else {
            base_amount
        };
        let (text, base_text) = (
            money::format(amount, currency),
            money::format(base_amount, currency),
        );
        Self {
            definition_id,
            currency: currency.to_owned(),
            amount,
            base_amount,
            text,
            base_text,
        }
    }
}

#[derive(ToJs)]
pub struct StartedPurchase {
    /// The id of the order, which `purchaseAnswered` also has.
    order_id: Id,
    /// Steam's id for the payment.
    transaction_id: Id,
}

#[derive(ToJs)]
pub struct ItemPurchaseAnswer {
    order_id: Id,
    /// True if the player agreed to pay.
    authorized: bool,
}

#[derive(Default)]
struct OpenOrders(HashSet<u64>);

/// Gives the currency.
async fn request_prices(steam: &Steam) -> Result<String> {
    let answer = steam.call(|| steam.inventory.request_prices()).await?;
    check(answer.m_result, "the prices were not loaded")?;
    Ok(text_in(&answer.m_rgchCurrency))
}

#[manager("inventory")]
impl Store {
    /// Returns the price of every item that is for sale, in the player's currency.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_prices(steam: &Steam) -> Result<Vec<ItemPrice>> {
        let currency = request_prices(steam).await?;
        let count = steam.inventory.get_num_items_with_prices();
        let room = count.min(MAX_LENGTH) as usize;
        let (mut ids, mut amounts, mut bases) = (vec![0; room], vec![0; room], vec![0; room]);
        // SAFETY: the call is made only if each array has room for `count`.
        let fill = || unsafe {
            steam.inventory.get_items_with_prices(
                ids.as_mut_ptr(),
                amounts.as_mut_ptr(),
                bases.as_mut_ptr(),
                count,
            )
        };
        if count > 0 && !(count <= MAX_LENGTH).then(fill).unwrap_or(false) {
            return Err(Error::io(
                "Steam loaded the prices, but did not hand them over. Try again.",
            ));
        }
        let rows = ids.into_iter().zip(amounts).zip(bases);
        Ok(rows
            .map(|((id, amount), base)| ItemPrice::new(id, &currency, amount, base))
            .collect())
    }

    /// Returns the price of one item definition, or `null` if it is not for sale.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn get_price(
        steam: &Steam,
        definition_id: DefinitionId,
    ) -> Result<Option<ItemPrice>> {
        let currency = request_prices(steam).await?;
        let (mut amount, mut base) = (0, 0);
        let is_for_sale = steam
            .inventory
            .get_item_price(definition_id.0, &mut amount, &mut base);
        Ok(is_for_sale.then(|| ItemPrice::new(definition_id.0, &currency, amount, base)))
    }

    /// Opens Steam's checkout for some items, and resolves when it is open. If the player pays,
    /// `itemsReceived` is emitted with the items.
    ///
    /// @throws `Fail` or `InvalidParam` if a definition has no price, or the quantity is over its
    /// `purchase_limit`.
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// steam.inventory.on('itemsReceived', ({ items }) => celebrate(items))
    /// await steam.inventory.startPurchase([{ definitionId: 100, quantity: 1 }])
    /// ```
    pub async fn start_purchase(
        steam: &Steam,
        items: Vec<DefinitionQuantity>,
    ) -> Result<StartedPurchase> {
        let (ids, quantities) = columns(&items)?;
        let work = |steam: Steam| async move {
            // SAFETY: both arrays have the length that is given.
            let start = || unsafe {
                steam
                    .inventory
                    .start_purchase(ids.as_ptr(), quantities.as_ptr(), ids.len() as u32)
            };
            let answer = steam.call(start).await?;
            check(answer.m_result, "the checkout did not open").map_err(|error| {
                match error.code {
                    "Fail" | "InvalidParam" => error.hint(
                        "Each definition needs a price, and must be within its purchase_limit.",
                    ),
                    _ => error,
                }
            })?;
            steam.state::<OpenOrders>().0.insert(answer.m_ulOrderID);
            Ok(StartedPurchase {
                order_id: Id(answer.m_ulOrderID),
                transaction_id: Id(answer.m_ulTransID),
            })
        };
        steam.uninterrupted(work).await
    }

    /// Emitted when the player accepts or declines an order from `startPurchase`. Valve does not promise this
    /// event, so never wait for it.
    #[event]
    fn purchase_answered(
        steam: &Steam,
        answer: &MicroTxnAuthorizationResponse_t,
    ) -> Option<ItemPurchaseAnswer> {
        let order = answer.m_ulOrderID;
        (answer.m_unAppID == steam.app_id && steam.state::<OpenOrders>().0.remove(&order))
            .then_some(ItemPurchaseAnswer {
                order_id: Id(order),
                authorized: answer.m_bAuthorized != 0,
            })
    }
}
