//! Proves to other players which items one has.

use super::{
    items::{InventoryItem, NOT_READ, distinct},
    results::{Purpose, request},
};
use crate::runtime::*;

#[derive(FromJs)]
pub struct SerializeItemsOptions {
    /// The items to include in the proof, such as those that the player wears. Default: all.
    item_ids: Option<Vec<Id>>,
}

#[derive(ToJs)]
pub struct VerifiedItems {
    items: Vec<InventoryItem>,
    /// When Steam signed the proof.
    time: Time,
    /// True if the proof is over an hour old, or an item has changed since. Ask for a new proof if that
    /// matters.
    expired: bool,
}

#[manager("inventory")]
impl Proofs {
    /// Returns a proof of the player's items, signed by Steam. Send it to another player, who checks it with
    /// `verify`.
    ///
    /// @throws `Refused` or `NoConnection` if Steam does not sign the items.
    pub async fn serialize(steam: &Steam, options: SerializeItemsOptions) -> Result<Bytes> {
        let ids = options.item_ids.map(distinct);
        if ids.as_ref().is_some_and(Vec::is_empty) {
            return Err(Error::invalid(
                "options.itemIds must not be empty. Leave it out to prove all items.",
            ));
        }
        let answer = request(steam, Purpose::Proof, NOT_READ, |out| match &ids {
            Some(ids) => steam.inventory.get_items_by_id(out, ids),
            None => steam.inventory.get_all_items(out),
        });
        let proof = Some(answer.await?.proof).filter(|proof| !proof.is_empty());
        proof
            .map(Bytes)
            .ok_or_else(|| Error::unexplained(steam, "the items were not signed"))
    }
}

#[manager("inventory")]
impl Verification {
    /// Checks a proof that the player `steamId` made with `serialize`, and returns the items in it. It fails
    /// if the proof is forged.
    ///
    /// @throws `AccessDenied` if the proof is of someone else's items.
    pub async fn verify(steam: &Steam, steam_id: Id, proof: Bytes) -> Result<VerifiedItems> {
        let start = |out: &mut _| steam.inventory.deserialize_result(out, &proof.0, false);
        let answer = request(
            steam,
            Purpose::Verify(steam_id),
            "the proof was not accepted",
            start,
        )
        .await?;
        Ok(VerifiedItems {
            items: answer.items,
            time: answer.time,
            expired: answer.is_expired,
        })
    }
}
