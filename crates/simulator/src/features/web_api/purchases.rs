//! `ISteamMicroTxn` and its sandbox, which keeps orders of its own.

use super::format_time;
use crate::{
    features::{
        http::{Params, Reply, Route, params::is_player},
        users::storable,
    },
    prelude::*,
};
use serde_json::{Value, json};

pub const ROUTES: &[Route] = &[
    ("POST", "ISteamMicroTxn/InitTxn/v3", init),
    ("POST", "ISteamMicroTxn/FinalizeTxn/v2", finalize),
    ("GET", "ISteamMicroTxn/QueryTxn/v3", query),
];

#[derive(Serialize, Deserialize)]
struct Line {
    itemid: u32,
    qty: u16,
    amount: i64,
    description: String,
}

/// Its id, order id, player, status, currency, lines and time.
type Order = (u64, String, u64, String, String, String, i64);

fn success(params: Value) -> Result<Reply> {
    Reply::ok(json!({ "response": { "result": "OK", "params": params } }))
}

fn failure(code: u8, text: &str) -> Result<Reply> {
    Reply::ok(
        json!({ "response": { "result": "Failure", "error": { "errorcode": code, "errordesc": text } } }),
    )
}

fn read_line(params: &Params, index: usize) -> Result<Line> {
    let name = |field| format!("{field}[{index}]");
    Ok(Line {
        itemid: params.need(&name("itemid"))?,
        qty: params.need(&name("qty"))?,
        amount: params.need(&name("amount"))?,
        description: params.need(&name("description"))?,
    })
}

fn init(client: &mut Client, params: &Params) -> Result<Reply> {
    let (order, user): (u64, u64) = (params.need("orderid")?, params.need("steamid")?);
    let (language, currency): (String, String) =
        (params.need("language")?, params.need("currency")?);
    let lines: Vec<_> = (0..params.need("itemcount")?)
        .map(|index| read_line(params, index))
        .collect::<Result<_>>()?;
    let is_web = params.choice("usersession", &["client", "web"])? == Some(1);
    let is_bad = |line: &Line| line.qty == 0 || line.description.chars().count() > 128;
    let lacks_address = is_web && params.bytes("ipaddress").is_empty();
    if lines.is_empty()
        || lines.iter().any(is_bad)
        || language.len() != 2
        || currency.len() != 3
        || lacks_address
    {
        return failure(3, "Invalid parameter");
    }
    if !is_player(client, user)? {
        return failure(9, "Account does not exist");
    }
    let playing = "SELECT 1 FROM sessions WHERE user = ? AND app = ?";
    if !is_web
        && client
            .world
            .value::<bool>(playing, (user, client.app_id))?
            .is_none()
    {
        return failure(7, &format!("User {user} not logged in"));
    }
    let sql = "INSERT OR IGNORE INTO purchases VALUES (NULL, ?, ?, ?, ?, 'Init', ?, ?, ?, ?) RETURNING id";
    let (order, lines) = (order.to_string(), serde_json::to_string(&lines)?);
    let row = (
        client.app_id,
        params.is_sandbox,
        &order,
        user,
        currency,
        lines,
        is_web,
        client.now(),
    );
    let Some(id) = client.world.value::<u64>(sql, row)? else {
        return failure(3, "Order id is already in use");
    };
    let mut reply = json!({ "orderid": order, "transid": id.to_string() });
    if is_web {
        reply["steamurl"] = format!("{}/checkout/approvetxn/{id}/", params.origin).into();
    }
    success(reply)
}

fn find(client: &Client, params: &Params, transaction: Option<u64>) -> Result<Option<Order>> {
    let order = if transaction.is_some() {
        None
    } else {
        Some(params.need::<u64>("orderid")?.to_string())
    };
    let sql = "
        SELECT id, order_id, user, status, currency, items, created FROM purchases
        WHERE app = ? AND is_sandbox = ? AND (order_id = ? OR id = ?)";
    client.world.row(
        sql,
        (
            client.app_id,
            params.is_sandbox,
            order,
            transaction.map(storable),
        ),
    )
}

fn finalize(client: &mut Client, params: &Params) -> Result<Reply> {
    client.world.transaction(|| {
        let Some((id, order, _, status, ..)) = find(client, params, None)? else {
            return failure(3, "No such order");
        };
        match status.as_str() {
            "Init" => failure(5, "User has not approved transaction"),
            "Succeeded" => failure(6, "Transaction has already been committed"),
            "Approved" => {
                client.world.run(
                    "UPDATE purchases SET status = 'Succeeded' WHERE id = ?",
                    [id],
                )?;
                success(json!({ "orderid": order, "transid": id.to_string() }))
            }
            _ => failure(10, "Transaction was denied by user"),
        }
    })
}

fn query(client: &mut Client, params: &Params) -> Result<Reply> {
    let Some((id, order, user, status, currency, lines, time)) =
        find(client, params, params.get("transid")?)?
    else {
        return failure(3, "No such order");
    };
    let describe = |it: Line| json!({ "itemid": it.itemid, "qty": it.qty, "amount": it.amount, "vat": 0, "itemstatus": status });
    let items: Vec<_> = serde_json::from_str::<Vec<Line>>(&lines)?
        .into_iter()
        .map(describe)
        .collect();
    // `transid` is a bare number, the harder case for a reader.
    success(json!({
        "orderid": order, "transid": id, "steamid": user.to_string(), "status": status, "currency": currency,
        "time": format_time(client, time)?, "country": "US", "usstate": "WA", "items": items,
    }))
}

/// The player approves or declines a purchase that the game's server began with `InitTxn`.
#[control(App)]
fn answer_microtransaction(client: &mut Client, order_id: BigId, authorized: bool) -> Result<()> {
    let BigId(order_id) = order_id;
    let order: u64 = order_id.parse().map_err(|_| {
        Error::invalid(format!("orderId must be a 64-bit id, but is '{order_id}'."))
    })?;
    let sql = "UPDATE purchases SET status = ? WHERE app = ? AND user = ? AND order_id = ? AND status = 'Init'";
    let status = if authorized { "Approved" } else { "Failed" };
    let values = (status, client.app_id, client.user, order.to_string());
    client.world.run(sql, values)?;
    client.post(MicroTxnAuthorizationResponse_t {
        m_unAppID: client.app_id,
        m_ulOrderID: order,
        m_bAuthorized: authorized.into(),
    });
    Ok(())
}

/// The player opens a web purchase's `steamurl`, and agrees. Returns false if no such purchase is
/// waiting.
#[control(WebApi, internal)]
fn approve_checkout(client: &mut Client, transaction_id: String) -> Result<bool> {
    let sql =
        "UPDATE purchases SET status = 'Approved' WHERE id = ? AND is_web AND status = 'Init'";
    Ok(client.world.run(sql, [transaction_id])? == 1)
}

/// A purchase that the overlay asks the player to approve.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(title = "SimulatedPurchasePrompt")]
struct Prompt {
    order_id: String,
    sandbox: bool,
    currency: String,
    items: Vec<PromptLine>,
}

#[derive(Serialize, JsonSchema)]
struct PromptLine {
    description: String,
    quantity: u16,
    amount: i64,
}

/// Returns the purchases that the overlay is asking the player to approve. Answer one with
/// `answerMicrotransaction`.
#[control(WebApi)]
fn get_purchase_prompts(client: &mut Client) -> Result<Vec<Prompt>> {
    let sql = "
        SELECT order_id, is_sandbox, currency, items FROM purchases
        WHERE app = ? AND user = ? AND status = 'Init' AND NOT is_web ORDER BY id";
    let rows: Vec<(String, bool, String, String)> =
        client.world.rows(sql, (client.app_id, client.user))?;
    let mut prompts = Vec::new();
    for (order_id, sandbox, currency, lines) in rows {
        let lines: Vec<Line> = serde_json::from_str(&lines)?;
        let items = lines.into_iter().map(|line| PromptLine {
            description: line.description,
            quantity: line.qty,
            amount: line.amount,
        });
        prompts.push(Prompt {
            order_id,
            sandbox,
            currency,
            items: items.collect(),
        });
    }
    Ok(prompts)
}
