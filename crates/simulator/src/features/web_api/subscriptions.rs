//! Recurring billing, which Valve calls agreements. A player has at most one active agreement with a game.

use super::{
    format_time, parse_time,
    purchases::{Line, Order, failure, success},
};
use crate::{
    features::http::{Params, Reply, Route},
    prelude::*,
};
use serde_json::{Map, json};

pub const ROUTES: &[Route] = &[
    ("GET", "ISteamMicroTxn/GetUserAgreementInfo/v2", list),
    ("POST", "ISteamMicroTxn/CancelAgreement/v1", cancel),
    ("POST", "ISteamMicroTxn/AdjustAgreement/v1", adjust),
    ("POST", "ISteamMicroTxn/ProcessAgreement/v1", process),
];

/// Each period, as a number of SQLite's units of time.
const PERIODS: [(&str, u32, &str); 4] = [
    ("Day", 1, "days"),
    ("Week", 7, "days"),
    ("Month", 1, "months"),
    ("Year", 1, "years"),
];

/// What `InitTxn` asked for. Kept as JSON, so this is a part of the world's format.
#[derive(Clone, Serialize, Deserialize)]
pub struct Plan {
    is_billed_by_steam: bool,
    /// A position in `PERIODS`.
    period: usize,
    frequency: u32,
    amount: i64,
    starts_at: Option<i64>,
    ends_at: Option<i64>,
}

impl Plan {
    /// `None` for a line that is bought once.
    pub fn read(client: &Client, params: &Params, index: usize) -> Result<Option<Self>> {
        let name = |field| format!("{field}[{index}]");
        let Some(biller) = params.choice(&name("billingtype"), &["Steam", "Game"])? else {
            return Ok(None);
        };
        let period = params.choice(&name("period"), &PERIODS.map(|(name, ..)| name))?;
        let time = |field| match params.get::<String>(&name(field))? {
            Some(text) => parse_time(client, &text).map(Some),
            None => Ok(None),
        };
        Ok(Some(Self {
            is_billed_by_steam: biller == 0,
            period: period
                .ok_or_else(|| Error::invalid("Required parameter 'period' is missing"))?,
            frequency: params
                .need::<std::num::NonZeroU8>(&name("frequency"))?
                .get()
                .into(),
            amount: params.need(&name("recurringamt"))?,
            starts_at: time("startdate")?,
            ends_at: time("enddate")?,
        }))
    }

    fn payment_after(&self, client: &Client, time: i64) -> Result<i64> {
        let (_, count, unit) = PERIODS[self.period];
        let step = format!("+{} {unit}", count * self.frequency);
        let next = client
            .world
            .value("SELECT unixepoch(?, 'unixepoch', ?)", (time, step))?;
        Ok(next.unwrap_or(i64::MAX))
    }
}

/// Kept as JSON, so this is a part of the world's format.
#[derive(Serialize, Deserialize)]
struct Terms {
    plan: Plan,
    item: u32,
    currency: String,
    created: i64,
    last_payment: i64,
    last_amount: i64,
    next_payment: i64,
}

struct Agreement {
    id: u64,
    is_sandbox: bool,
    user: u64,
    is_active: bool,
    terms: Terms,
}

/// The app's agreements for which `condition` holds. It is SQL, in which `?1` is the app.
fn select(
    client: &Client,
    condition: &str,
    values: impl rusqlite::Params,
) -> Result<Vec<Agreement>> {
    let sql = format!(
        "SELECT id, is_sandbox, user, is_active, terms FROM agreements WHERE app = ?1 AND {condition} ORDER BY id"
    );
    let mut agreements = Vec::new();
    for (id, is_sandbox, user, is_active, terms) in
        client.world.rows::<(_, _, _, _, String)>(&sql, values)?
    {
        let terms = serde_json::from_str(&terms)?;
        agreements.push(Agreement {
            id,
            is_sandbox,
            user,
            is_active,
            terms,
        });
    }
    Ok(agreements)
}

fn of_player(client: &Client, params: &Params) -> Result<Vec<Agreement>> {
    let values = (client.app_id, params.is_sandbox, params.player(client)?);
    select(client, "is_sandbox = ?2 AND user = ?3", values)
}

impl Agreement {
    fn save(&self, client: &Client) -> Result<()> {
        let sql = "UPDATE agreements SET is_active = ?, terms = ? WHERE id = ?";
        let terms = serde_json::to_string(&self.terms)?;
        client
            .world
            .run(sql, (self.is_active, terms, self.id))
            .map(drop)
    }

    /// Takes a payment. Returns `None` if the order id is in use.
    fn bill(
        &mut self,
        client: &Client,
        order_id: String,
        amount: i64,
        time: i64,
    ) -> Result<Option<Order>> {
        let mut order = Order {
            order_id,
            is_sandbox: self.is_sandbox,
            user: self.user,
            status: "Succeeded".into(),
            currency: self.terms.currency.clone(),
            lines: vec![Line {
                itemid: self.terms.item,
                qty: 1,
                amount,
                ..Line::default()
            }],
            created: time,
            ..Order::default()
        };
        if !order.insert(client, false)? {
            return Ok(None);
        }
        (self.terms.last_payment, self.terms.last_amount) = (time, amount);
        self.terms.next_payment = self.terms.plan.payment_after(client, time)?;
        self.save(client)?;
        Ok(Some(order))
    }
}

/// Makes the agreement of an order that has just been paid, if it has one. It replaces the player's last.
pub fn begin(client: &Client, order: &Order) -> Result<()> {
    for line in &order.lines {
        let Some(plan) = line.plan.clone() else {
            continue;
        };
        let now = client.now();
        let terms = Terms {
            next_payment: match plan.starts_at {
                Some(start) => start.max(now),
                None => plan.payment_after(client, now)?,
            },
            plan,
            item: line.itemid,
            currency: order.currency.clone(),
            created: now,
            last_payment: now,
            last_amount: line.amount,
        };
        let sql =
            "UPDATE agreements SET is_active = 0 WHERE app = ? AND is_sandbox = ? AND user = ?";
        client
            .world
            .run(sql, (client.app_id, order.is_sandbox, order.user))?;
        let row = (
            client.app_id,
            order.is_sandbox,
            order.user,
            serde_json::to_string(&terms)?,
        );
        client
            .world
            .run("INSERT INTO agreements VALUES (NULL, ?, ?, ?, 1, ?)", row)?;
    }
    Ok(())
}

/// Takes the payments that Steam would have taken by now, on the simulator's clock.
pub fn renew_those_due(client: &Client) -> Result<()> {
    client.world.transaction(|| {
        for mut agreement in select(client, "is_active", [client.app_id])? {
            let plan = agreement.terms.plan.clone();
            let end = plan.ends_at.unwrap_or(i64::MAX);
            while plan.is_billed_by_steam && agreement.terms.next_payment <= client.now().min(end) {
                let due = agreement.terms.next_payment;
                let order_id = format!("0/{}/{due}", agreement.id);
                if agreement
                    .bill(client, order_id, plan.amount, due)?
                    .is_none()
                {
                    break;
                }
            }
            if end < client.now() {
                agreement.is_active = false;
                agreement.save(client)?;
            }
        }
        Ok(())
    })
}

/// As `20260102`.
fn format_day(client: &Client, time: i64) -> Result<String> {
    Ok(format_time(client, time)?
        .chars()
        .filter(char::is_ascii_digit)
        .take(8)
        .collect())
}

fn list(client: &mut Client, params: &Params) -> Result<Reply> {
    let day = |time| format_day(client, time);
    // Valve gives an object with numbered names, not an array.
    let mut agreements = Map::new();
    for (
        index,
        Agreement {
            id,
            is_active,
            terms,
            ..
        },
    ) in of_player(client, params)?.iter().enumerate()
    {
        let plan = &terms.plan;
        let described = json!({
            "agreementid": id.to_string(), "itemid": terms.item, "status": if *is_active { "Active" } else { "Canceled" },
            "period": PERIODS[plan.period].0, "frequency": plan.frequency, "recurringamt": plan.amount,
            "currency": terms.currency, "startdate": day(plan.starts_at.unwrap_or(terms.created))?,
            "enddate": plan.ends_at.map(day).transpose()?.unwrap_or_default(), "timecreated": day(terms.created)?,
            "lastpayment": day(terms.last_payment)?, "lastamount": terms.last_amount,
            "nextpayment": day(terms.next_payment)?, "outstanding": 0, "failedattempts": 0,
        });
        agreements.insert(format!("agreement[{index}]"), described);
    }
    success(json!({ "agreements": agreements }))
}

/// Does `work` on the active agreement that `agreementid` names, in one transaction.
fn on_agreement(
    client: &Client,
    params: &Params,
    work: impl FnOnce(Agreement) -> Result<Reply>,
) -> Result<Reply> {
    let id: u64 = params.need("agreementid")?;
    client.world.transaction(|| {
        match of_player(client, params)?
            .into_iter()
            .find(|it| it.id == id)
        {
            Some(agreement) if agreement.is_active => work(agreement),
            Some(_) => failure(12, "Billing agreement is not active"),
            None => failure(3, "No such agreement"),
        }
    })
}

fn cancel(client: &mut Client, params: &Params) -> Result<Reply> {
    on_agreement(client, params, |mut agreement| {
        agreement.is_active = false;
        agreement.save(client)?;
        success(json!({ "agreementid": agreement.id.to_string() }))
    })
}

fn adjust(client: &mut Client, params: &Params) -> Result<Reply> {
    let day: u32 = params.need("nextprocessdate")?;
    let next = parse_time(
        client,
        &format!(
            "{:04}-{:02}-{:02}",
            day / 10_000,
            day / 100 % 100,
            day % 100
        ),
    )?;
    on_agreement(client, params, |mut agreement| {
        let terms = &mut agreement.terms;
        if !terms.plan.is_billed_by_steam {
            return failure(15, "Billing agreement is not type STEAM");
        }
        if next <= terms.next_payment {
            return failure(3, "The date can only be moved forward");
        }
        terms.next_payment = next;
        terms.plan.ends_at = terms.plan.ends_at.map(|end| end.max(next));
        agreement.save(client)?;
        success(
            json!({ "agreementid": agreement.id.to_string(), "nextprocessdate": day.to_string() }),
        )
    })
}

fn process(client: &mut Client, params: &Params) -> Result<Reply> {
    let (order_id, amount): (u64, i32) = (params.need("orderid")?, params.need("amount")?);
    on_agreement(client, params, |mut agreement| {
        if agreement.terms.plan.is_billed_by_steam {
            return failure(13, "Billing agreement is not type GAME");
        }
        if params.need::<String>("currency")? != agreement.terms.currency {
            return failure(8, "Currency does not match");
        }
        let Some(order) =
            agreement.bill(client, order_id.to_string(), amount.into(), client.now())?
        else {
            return failure(3, "Order id is already in use");
        };
        let mut ids = order.ids();
        ids["agreementid"] = agreement.id.to_string().into();
        success(ids)
    })
}

/// A player cancels their subscription in the settings of their Steam account.
#[control(WebApi)]
fn cancel_subscription(client: &mut Client, user: String) -> Result<()> {
    renew_those_due(client)?;
    let sql = "UPDATE agreements SET is_active = 0 WHERE app = ? AND user = ? AND is_active";
    if client
        .world
        .run(sql, (client.app_id, client.world.player(&user)?))?
        == 0
    {
        return Err(Error::not_found(format!(
            "{user} has no active subscription."
        )));
    }
    Ok(())
}
