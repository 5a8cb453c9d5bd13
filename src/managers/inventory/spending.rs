//! Consuming, exchanging and moving items between stacks.

use super::{
    DefinitionId,
    items::{InventoryItem, Items},
    picking::{Material, MissingMaterial, Picked},
    results::{self, change},
};
use crate::runtime::*;
use steam_abi::*;
use tokio::sync::OwnedMutexGuard;

/// The items to give up in an exchange, and what to make of them.
#[derive(FromJs)]
pub struct ItemExchange {
    /// The id of the definition to make, whose `exchange` field has the recipe. For a tag tool, give the
    /// definition of the item that the tool is used on.
    output: DefinitionId,
    /// The items to spend. A material with a `definitionId` is taken from any stacks of that kind: first from
    /// those with the fewest tags and properties, and then from the smallest.
    materials: Vec<Material>,
}

#[derive(ToJs)]
pub struct ExchangedItems {
    /// The stacks that are new or have grown.
    received: Vec<InventoryItem>,
    /// The stacks that the materials came from, with the quantities that are left.
    spent: Vec<InventoryItem>,
}

#[derive(ToJs)]
pub struct ExchangeCheck {
    /// True if the player has all the materials.
    possible: bool,
    /// The materials that the player has too few of.
    missing: Vec<MissingMaterial>,
}

#[derive(FromJs)]
pub struct MergeStacksOptions {
    /// How many items to move. Default: the whole stack.
    quantity: Option<Int<1>>,
}

#[derive(ToJs)]
struct Consumed {
    consumed: u32,
}

/// Two calls at once would pick the same stacks.
#[derive(Default)]
struct Turns(Queue);

async fn turn(steam: &Steam) -> OwnedMutexGuard<()> {
    let queue = steam.state::<Turns>().0.clone();
    let turn = queue.turn().await;
    results::wait_for_abandoned(steam).await;
    turn
}

async fn consume_from(steam: &Steam, Id(item): Id, quantity: u32) -> Result<Vec<InventoryItem>> {
    let hint = "Does the player still have that many of the item?";
    change(steam, "the item was not consumed", hint, |out| {
        steam.inventory.consume_item(out, item, quantity)
    })
    .await
}

async fn transfer(steam: &Steam, from: Id, quantity: u32, to: u64) -> Result<Vec<InventoryItem>> {
    let hint = "The stack must have that many, and two stacks must be of one definition.";
    let start = |out: &mut _| {
        steam
            .inventory
            .transfer_item_quantity(out, from.0, quantity, to)
    };
    change(steam, "no items were moved", hint, start).await
}

/// How Steam is told to make a new stack.
const NO_ITEM: SteamItemInstanceID_t = u64::MAX;

#[manager("inventory")]
impl Spending {
    /// Destroys items permanently, such as a potion that is used. Returns the changed stacks.
    ///
    /// With a `definitionId`, it first checks that the player has enough, and then goes stack by stack. If
    /// Steam fails midway, `error.details.consumed` says how many items are gone.
    ///
    /// @throws `NotFound` if the player has too few items of the definition. `error.details.missing` says how
    /// many.
    /// @throws `Fail`, `InvalidParam` or `AccessDenied` if Steam refuses, such as for a stack that is too
    /// small.
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// await steam.inventory.consume({ definitionId: 100, quantity: 1 })
    /// ```
    #[lands]
    pub async fn consume(steam: &Steam, material: Material) -> Result<Vec<InventoryItem>> {
        let _turn = turn(steam).await;
        if let Either::A(one) = &material {
            return consume_from(steam, one.item_id, one.quantity.0 as u32).await;
        }
        let (mut touched, mut consumed) = (Vec::new(), 0);
        for (item, quantity) in
            Picked::from(&Items::get_all_items(steam).await?, &[material]).complete()?
        {
            let items = consume_from(steam, item, quantity).await;
            touched.extend(items.map_err(|error| error.with_details(Consumed { consumed }))?);
            consumed += quantity;
        }
        Ok(touched)
    }

    /// Exchanges items for others by a recipe, in order to craft an item, open a crate or use a tag tool.
    /// Either all of it happens, or nothing.
    ///
    /// @throws `NotFound` if the player lacks materials. `error.details.missing` lists them as `canExchange`
    /// does.
    /// @throws `Fail`, `InvalidParam` or `AccessDenied` if Steam refuses, such as for materials that match no
    /// recipe.
    /// @throws `NoConnection` if Steam is offline.
    /// @example
    /// ```js
    /// const { received } = await steam.inventory.exchange({
    ///   output: 200,
    ///   materials: [{ definitionId: 100, quantity: 3 }],
    /// })
    /// ```
    #[lands]
    pub async fn exchange(steam: &Steam, exchange: ItemExchange) -> Result<ExchangedItems> {
        if exchange.materials.is_empty() {
            return Err(Error::invalid("exchange.materials must not be empty."));
        }
        let _turn = turn(steam).await;
        let before = Items::get_all_items(steam).await?;
        let amounts = Picked::from(&before, &exchange.materials).complete()?;
        let (ids, quantities): (Vec<_>, Vec<_>) = amounts
            .iter()
            .map(|(id, quantity)| (id.0, *quantity))
            .unzip();
        let hint = "The materials must be exactly those of a recipe in the output's exchange field. Nothing was spent.";
        let touched = change(steam, "the exchange was not made", hint, |out| {
            // SAFETY: there is one output for the one quantity, and an id for each of `quantities`.
            unsafe {
                steam.inventory.exchange_items(
                    out,
                    &exchange.output.0,
                    &[1],
                    ids.as_ptr(),
                    &quantities,
                )
            }
        });
        let has_grown = |item: &InventoryItem| {
            let had = before
                .iter()
                .find(|old| old.item_id == item.item_id)
                .map_or(0, |old| old.quantity);
            amounts
                .get(&item.item_id)
                .is_none_or(|spent| item.quantity + spent > had)
        };
        let (received, spent) = touched.await?.into_iter().partition(has_grown);
        Ok(ExchangedItems { received, spent })
    }

    /// Checks whether the player has the materials for an exchange, and lists those that are missing. It does
    /// not check that they match a recipe: only Steam can.
    ///
    /// @throws `NoConnection` if Steam is offline.
    pub async fn can_exchange(steam: &Steam, exchange: ItemExchange) -> Result<ExchangeCheck> {
        let _turn = turn(steam).await;
        let Picked { amounts, missing } =
            Picked::from(&Items::get_all_items(steam).await?, &exchange.materials);
        Ok(ExchangeCheck {
            possible: missing.is_empty() && !amounts.is_empty(),
            missing,
        })
    }

    /// Moves `quantity` items out of a stack into a new stack. Returns the changed stacks.
    ///
    /// @throws `Fail`, `InvalidParam` or `AccessDenied` if Steam refuses, such as for a stack that is too
    /// small.
    /// @throws `NoConnection` if Steam is offline.
    #[lands]
    pub async fn split_stack(
        steam: &Steam,
        item_id: Id,
        quantity: Int<1>,
    ) -> Result<Vec<InventoryItem>> {
        let _turn = turn(steam).await;
        transfer(steam, item_id, quantity.0 as u32, NO_ITEM).await
    }

    /// Moves a stack, or a part of it, onto another stack of the same definition. Returns the changed stacks.
    ///
    /// @throws `NotFound` if the player lacks one of the stacks.
    /// @throws `Fail`, `InvalidParam` or `AccessDenied` if Steam refuses, such as for stacks of different
    /// definitions.
    /// @throws `NoConnection` if Steam is offline.
    #[lands]
    pub async fn merge_stacks(
        steam: &Steam,
        from_item_id: Id,
        to_item_id: Id,
        options: MergeStacksOptions,
    ) -> Result<Vec<InventoryItem>> {
        if from_item_id == to_item_id {
            return Err(Error::invalid("a stack cannot be merged with itself."));
        }
        let _turn = turn(steam).await;
        // Steam might take a target that is gone for a request to split.
        let stacks = Items::get_items(steam, vec![from_item_id, to_item_id]).await?;
        let size_of = |id: Id| {
            let stack = stacks.iter().find(|item| item.item_id == id);
            stack
                .map(|item| item.quantity)
                .ok_or_else(|| Error::not_found(format!("the player has no item {}.", id.0)))
        };
        let whole = size_of(to_item_id).and(size_of(from_item_id))?;
        transfer(
            steam,
            from_item_id,
            options.quantity.map_or(whole, |part| part.0 as u32),
            to_item_id.0,
        )
        .await
    }
}
