mod definitions;
mod grants;
mod items;
mod known;
mod money;
mod picking;
mod proofs;
mod properties;
mod reading;
mod results;
mod spending;
mod store;

use crate::runtime::*;

pub const PARTS: &[Part] = &[
    items::Items::PART,
    known::LastKnown::PART,
    results::Results::PART,
    results::Arrivals::PART,
    definitions::Definitions::PART,
    grants::Grants::PART,
    spending::Spending::PART,
    store::Store::PART,
    properties::Properties::PART,
    proofs::Proofs::PART,
    proofs::Verification::PART,
];
pub const SERVER_PARTS: &[Part] = &[
    OnServer::PART,
    results::Results::PART,
    definitions::Definitions::PART,
    proofs::Verification::PART,
];

/// The game's item definitions, and the check of a player's proof of their items. A server has no items itself.
#[manager("inventory")]
impl OnServer {}

type DefinitionId = Int<1, 999_999_999>;

/// A number of items of one definition.
#[derive(FromJs)]
pub struct DefinitionQuantity {
    definition_id: DefinitionId,
    /// How many items. Default: 1.
    #[js(default = Int(1))]
    quantity: Int<1>,
}

/// The two arrays, of one length, that Steam takes.
fn columns(items: &[DefinitionQuantity]) -> Result<(Vec<i32>, Vec<u32>)> {
    if items.is_empty() {
        return Err(Error::invalid("items must not be empty."));
    }
    Ok(items
        .iter()
        .map(|item| (item.definition_id.0, item.quantity.0 as u32))
        .unzip())
}
