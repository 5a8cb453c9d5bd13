//! What Steam knows of a player's wallet: `GetUserInfo`.

use super::purchases::{failure, success};
use crate::{
    features::{
        http::{Params, Reply, Route, params::is_player},
        inventory,
    },
    prelude::*,
};
use serde_json::json;

pub const ROUTES: &[Route] = &[("GET", "ISteamMicroTxn/GetUserInfo/v2", get_info)];

const LOCKED: &str = "Locked";

pub struct Buyer {
    pub country: String,
    pub us_state: String,
    currency: String,
    status: String,
}

impl Buyer {
    pub fn is_locked(&self) -> bool {
        self.status == LOCKED
    }
}

pub fn load(client: &Client, user: u64) -> Result<Buyer> {
    let usual_currency = if user == client.user {
        inventory::web::wallet_currency(client)
    } else {
        "USD"
    };
    let sql = "
        SELECT coalesce(country, 'US'), iif(country != 'US', '', coalesce(us_state, 'WA')), coalesce(currency, ?2),
            coalesce(status, 'Active')
        FROM (SELECT 1) LEFT JOIN buyers ON user = ?1";
    let (country, us_state, currency, status) = client
        .world
        .row(sql, (user, usual_currency))?
        .unwrap_or_default();
    Ok(Buyer {
        country,
        us_state,
        currency,
        status,
    })
}

fn get_info(client: &mut Client, params: &Params) -> Result<Reply> {
    let user = params.need("steamid")?;
    if !is_player(client, user)? {
        return failure(9, "Account does not exist");
    }
    let buyer = load(client, user)?;
    success(json!({
        "state": buyer.us_state, "country": buyer.country, "currency": buyer.currency, "status": buyer.status,
    }))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
enum Status {
    Active,
    Trusted,
    Locked,
}

/// Changes to a player's wallet. A field that is left out stays as it is.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[schemars(title = "SimulatedBuyer")]
struct Changes {
    /// Default: `'US'`.
    country: Option<String>,
    /// Only for a player in the US. Default: `'WA'`.
    us_state: Option<String>,
    /// Default: `'USD'`, or for this process's player what `setCurrency` has set.
    currency: Option<String>,
    /// A `'locked'` player cannot start a purchase. Default: `'active'`.
    status: Option<Status>,
}

/// Sets what the Web API says about a player's wallet.
#[control(WebApi)]
fn set_buyer(client: &mut Client, user: String, buyer: Changes) -> Result<()> {
    let status = buyer.status.map(|status| match status {
        Status::Active => "Active",
        Status::Trusted => "Trusted",
        Status::Locked => LOCKED,
    });
    let sql = "
        INSERT INTO buyers VALUES (?1, ?2, ?3, ?4, ?5) ON CONFLICT DO UPDATE SET country = coalesce(?2, country),
            us_state = coalesce(?3, us_state), currency = coalesce(?4, currency), status = coalesce(?5, status)";
    let user = client.world.player(&user)?;
    client
        .world
        .run(
            sql,
            (user, buyer.country, buyer.us_state, buyer.currency, status),
        )
        .map(drop)
}
