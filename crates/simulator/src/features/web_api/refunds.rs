//! Money that goes back to the player, and the report from which a game's server learns of it.

use super::{
    format_time, parse_time,
    purchases::{self, failure, success},
};
use crate::{
    features::http::{Params, Reply, Route},
    prelude::*,
};
use serde_json::json;

pub const ROUTES: &[Route] = &[
    ("POST", "ISteamMicroTxn/RefundTxn/v2", refund),
    ("GET", "ISteamMicroTxn/GetReport/v5", report),
];

/// Each type of report, with SQL for the orders that it has. Valve only names the types, so this is our reading.
const REPORTS: [(&str, &str); 4] = [
    ("GAMESALES", "true"),
    ("STEAMSTORESALES", "false"),
    ("SETTLEMENT", "status NOT IN ('Init', 'Approved', 'Failed')"),
    ("CHARGEBACK", "status = 'Chargedback'"),
];

fn refund(client: &mut Client, params: &Params) -> Result<Reply> {
    client
        .world
        .transaction(|| match purchases::find(client, params, None)? {
            Some(order) if order.is_paid() => {
                order.set_status(client, "Refunded")?;
                success(order.ids())
            }
            Some(_) => failure(2, "Transaction cannot be refunded"),
            None => failure(3, "No such order"),
        })
}

/// Lists each order once, at the time of its last change.
fn report(client: &mut Client, params: &Params) -> Result<Reply> {
    let (_, filter) = REPORTS[params
        .choice("type", &REPORTS.map(|(name, _)| name))?
        .unwrap_or(0)];
    let since = parse_time(client, &params.need::<String>("time")?)?;
    let limit: u32 = params.get("maxresults")?.unwrap_or(1000);
    let condition =
        format!("is_sandbox = ?2 AND updated >= ?3 AND {filter} ORDER BY updated, id LIMIT ?4");
    let mut orders = Vec::new();
    for order in purchases::select(
        client,
        &condition,
        (client.app_id, params.is_sandbox, since, limit),
    )? {
        let mut described = order.describe(client, order.updated)?;
        described["timecreated"] = format_time(client, order.created)?.into();
        orders.push(described);
    }
    success(json!({ "count": orders.len(), "orders": orders }))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum Reversal {
    ChargedBack,
    Refunded,
    RefundedSuspectedFraud,
    RefundedFriendlyFraud,
}

fn paid_order(client: &Client, BigId(order_id): &BigId) -> Result<purchases::Order> {
    let orders = purchases::select(client, "order_id = ?2", (client.app_id, order_id))?;
    let paid = orders.into_iter().find(purchases::Order::is_paid);
    paid.ok_or_else(|| Error::not_found(format!("the app has no paid order {order_id}.")))
}

/// The player's bank or Valve takes back the money of a paid order. The game's server finds that in
/// `purchases.readReport`.
///
/// @example
/// ```js
/// sim.reversePurchase('1234', 'chargedBack')
/// ```
#[control(WebApi)]
fn reverse_purchase(client: &mut Client, order_id: BigId, status: Reversal) -> Result<()> {
    let status = match status {
        Reversal::ChargedBack => "Chargedback",
        Reversal::Refunded => "Refunded",
        Reversal::RefundedSuspectedFraud => "RefundedSuspectedFraud",
        Reversal::RefundedFriendlyFraud => "RefundedFriendlyFraud",
    };
    client
        .world
        .transaction(|| paid_order(client, &order_id)?.set_status(client, status))
}

/// Valve refunds one item of a paid order. The order is then partly refunded, until no paid item is left.
#[control(WebApi)]
fn refund_purchase_item(client: &mut Client, order_id: BigId, item_id: u32) -> Result<()> {
    client.world.transaction(|| {
        let mut order = paid_order(client, &order_id)?;
        let Some(line) = order
            .lines
            .iter_mut()
            .find(|it| it.itemid == item_id && !it.is_refunded)
        else {
            return Err(Error::not_found(format!(
                "the order has no paid item {item_id}."
            )));
        };
        line.is_refunded = true;
        let is_whole = order.lines.iter().all(|line| line.is_refunded);
        order.set_status(
            client,
            if is_whole {
                "Refunded"
            } else {
                "PartialRefund"
            },
        )
    })
}
