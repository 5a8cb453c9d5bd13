//! `ISteamMicroTxn` and its sandbox, which keeps orders of its own.

use super::{buyers, format_time, subscriptions};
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

/// The languages that Valve takes beside those of ISO 639-1.
const REGIONAL_LANGUAGES: &[&str] = &["zh-CN", "zh-TW", "pt-BR", "es-419"];

/// Kept as JSON, so this is a part of the world's format.
#[derive(Default, Serialize, Deserialize)]
pub struct Line {
    pub itemid: u32,
    pub qty: u16,
    pub amount: i64,
    pub description: String,
    /// This line alone has been refunded.
    #[serde(default)]
    pub is_refunded: bool,
    /// The subscription that begins when the order is finalised.
    #[serde(default)]
    pub plan: Option<subscriptions::Plan>,
}

#[derive(Default)]
pub struct Order {
    /// Steam's id of the transaction. 0 until the order is stored.
    pub id: u64,
    /// The game's id. A renewal that Steam made has `0/`, and then what makes it unique.
    pub order_id: String,
    pub is_sandbox: bool,
    pub user: u64,
    pub status: String,
    pub currency: String,
    pub lines: Vec<Line>,
    pub created: i64,
    pub updated: i64,
}

/// The app's orders for which `condition` holds. It is SQL, in which `?1` is the app.
pub fn select(
    client: &Client,
    condition: &str,
    values: impl rusqlite::Params,
) -> Result<Vec<Order>> {
    let sql = format!(
        "SELECT id, order_id, is_sandbox, user, status, currency, items, created, updated FROM purchases
         WHERE app = ?1 AND {condition}"
    );
    let mut orders = Vec::new();
    for row in client
        .world
        .rows::<(_, _, _, _, _, _, String, _, _)>(&sql, values)?
    {
        let (id, order_id, is_sandbox, user, status, currency, lines, created, updated) = row;
        let lines = serde_json::from_str(&lines)?;
        orders.push(Order {
            id,
            order_id,
            is_sandbox,
            user,
            status,
            currency,
            lines,
            created,
            updated,
        });
    }
    Ok(orders)
}

impl Order {
    /// Stores a new order. Returns false if its order id is in use.
    pub fn insert(&mut self, client: &Client, is_web: bool) -> Result<bool> {
        let sql = "INSERT OR IGNORE INTO purchases VALUES (NULL, ?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?9) RETURNING id";
        let lines = serde_json::to_string(&self.lines)?;
        let row = params![
            client.app_id,
            self.is_sandbox,
            self.order_id,
            self.user,
            self.status,
            self.currency,
            lines,
            is_web,
            self.created
        ];
        self.id = client.world.value(sql, row)?.unwrap_or(0);
        Ok(self.id != 0)
    }

    /// Also stores the changes to its lines.
    pub fn set_status(&self, client: &Client, status: &str) -> Result<()> {
        let sql = "UPDATE purchases SET status = ?, items = ?, updated = ? WHERE id = ?";
        let lines = serde_json::to_string(&self.lines)?;
        client
            .world
            .run(sql, (status, lines, client.now(), self.id))
            .map(drop)
    }

    pub fn is_paid(&self) -> bool {
        ["Succeeded", "PartialRefund"].contains(&self.status.as_str())
    }

    pub fn ids(&self) -> Value {
        json!({ "orderid": self.order_id.split('/').next(), "transid": self.id.to_string() })
    }

    pub fn describe(&self, client: &Client, time: i64) -> Result<Value> {
        let describe = |line: &Line| {
            let status = match self.status.as_str() {
                _ if line.is_refunded => "Refunded",
                "PartialRefund" => "Succeeded",
                status => status,
            };
            json!({ "itemid": line.itemid, "qty": line.qty, "amount": line.amount, "vat": 0, "itemstatus": status })
        };
        let buyer = buyers::load(client, self.user)?;
        // `transid` is a bare number, the harder case for a reader.
        Ok(json!({
            "orderid": self.ids()["orderid"], "transid": self.id, "steamid": self.user.to_string(),
            "status": self.status, "currency": self.currency, "time": format_time(client, time)?,
            "country": buyer.country, "usstate": buyer.us_state, "items": Vec::from_iter(self.lines.iter().map(describe)),
        }))
    }
}

pub fn success(params: Value) -> Result<Reply> {
    Reply::ok(json!({ "response": { "result": "OK", "params": params } }))
}

pub fn failure(code: u8, text: &str) -> Result<Reply> {
    Reply::ok(
        json!({ "response": { "result": "Failure", "error": { "errorcode": code, "errordesc": text } } }),
    )
}

fn read_line(client: &Client, params: &Params, index: usize) -> Result<Line> {
    let name = |field| format!("{field}[{index}]");
    Ok(Line {
        itemid: params.need(&name("itemid"))?,
        qty: params.need(&name("qty"))?,
        amount: params.need(&name("amount"))?,
        description: params.need(&name("description"))?,
        is_refunded: false,
        plan: subscriptions::Plan::read(client, params, index)?,
    })
}

fn init(client: &mut Client, params: &Params) -> Result<Reply> {
    let (order, user): (u64, u64) = (params.need("orderid")?, params.need("steamid")?);
    let (language, currency): (String, String) =
        (params.need("language")?, params.need("currency")?);
    let lines: Vec<_> = (0..params.need("itemcount")?)
        .map(|index| read_line(client, params, index))
        .collect::<Result<_>>()?;
    let is_web = params.choice("usersession", &["client", "web"])? == Some(1);
    let is_bad = |line: &Line| line.qty == 0 || line.description.chars().count() > 128;
    let lacks_address = is_web && params.bytes("ipaddress").is_empty();
    if lines.is_empty()
        || lines.iter().any(is_bad)
        || !(language.len() == 2 || REGIONAL_LANGUAGES.contains(&language.as_str()))
        || currency.len() != 3
        || lacks_address
    {
        return failure(3, "Invalid parameter");
    }
    if !is_player(client, user)? {
        return failure(9, "Account does not exist");
    }
    if buyers::load(client, user)?.is_locked() {
        return failure(103, "Account is not allowed to purchase");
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
    let mut order = Order {
        order_id: order.to_string(),
        is_sandbox: params.is_sandbox,
        user,
        status: "Init".into(),
        currency,
        lines,
        created: client.now(),
        ..Order::default()
    };
    if !order.insert(client, is_web)? {
        return failure(3, "Order id is already in use");
    }
    let mut reply = order.ids();
    if is_web {
        reply["steamurl"] = format!("{}/checkout/approvetxn/{}/", params.origin, order.id).into();
    }
    success(reply)
}

/// By `orderid`, unless Steam's own id is given.
pub fn find(client: &Client, params: &Params, transaction: Option<u64>) -> Result<Option<Order>> {
    let order = if transaction.is_some() {
        None
    } else {
        Some(params.need::<u64>("orderid")?.to_string())
    };
    let values = (
        client.app_id,
        params.is_sandbox,
        order,
        transaction.map(storable),
    );
    Ok(select(
        client,
        "is_sandbox = ?2 AND (order_id = ?3 OR id = ?4)",
        values,
    )?
    .pop())
}

fn finalize(client: &mut Client, params: &Params) -> Result<Reply> {
    client.world.transaction(|| {
        let Some(order) = find(client, params, None)? else {
            return failure(3, "No such order");
        };
        match order.status.as_str() {
            "Init" => failure(5, "User has not approved transaction"),
            "Failed" => failure(10, "Transaction was denied by user"),
            "Approved" => {
                order.set_status(client, "Succeeded")?;
                subscriptions::begin(client, &order)?;
                success(order.ids())
            }
            _ => failure(6, "Transaction has already been committed"),
        }
    })
}

fn query(client: &mut Client, params: &Params) -> Result<Reply> {
    match find(client, params, params.get("transid")?)? {
        Some(order) => success(order.describe(client, order.created)?),
        None => failure(3, "No such order"),
    }
}

/// The player approves or declines a purchase that the game's server began with `InitTxn`.
#[control(App, local)]
fn answer_microtransaction(client: &mut Client, order_id: BigId, authorized: bool) -> Result<()> {
    let BigId(order_id) = order_id;
    let order: u64 = order_id.parse().map_err(|_| {
        Error::invalid(format!("orderId must be a 64-bit id, but is '{order_id}'."))
    })?;
    let sql = "UPDATE purchases SET status = ?, updated = ? WHERE app = ? AND user = ? AND order_id = ? AND status = 'Init'";
    let status = if authorized { "Approved" } else { "Failed" };
    let values = (
        status,
        client.now(),
        client.app_id,
        client.user,
        order.to_string(),
    );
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
    let sql = "UPDATE purchases SET status = 'Approved', updated = ? WHERE id = ? AND is_web AND status = 'Init'";
    Ok(client.world.run(sql, (client.now(), transaction_id))? == 1)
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
