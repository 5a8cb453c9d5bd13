//! `IGameServersService`: the accounts with which dedicated servers log on.

use crate::{
    features::{
        http::{Params, Reply, Route},
        users::storable,
    },
    prelude::*,
};
use serde_json::{Value, json};

pub const ROUTES: &[Route] = &[
    ("GET", "IGameServersService/GetAccountList/v1", list),
    ("POST", "IGameServersService/CreateAccount/v1", create),
    ("POST", "IGameServersService/SetMemo/v1", set_memo),
    (
        "POST",
        "IGameServersService/ResetLoginToken/v1",
        reset_token,
    ),
    ("POST", "IGameServersService/DeleteAccount/v1", delete),
];

/// Account 1 of the type "game server" in the public universe.
const FIRST_ID: u64 = 0x0130_0000_0000_0001;

fn new_token(client: &mut Client) -> String {
    format!("{:032X}", client.random.u128(..))
}

fn list(client: &mut Client, _: &Params) -> Result<Reply> {
    let sql =
        "SELECT id, app, token, memo, is_deleted, last_logon FROM server_accounts ORDER BY id";
    let describe = |(id, app, token, memo, is_deleted, last_logon): (
        u64,
        u32,
        String,
        String,
        bool,
        i64,
    )| {
        json!({
            "steamid": id.to_string(), "appid": app, "login_token": token, "memo": memo, "is_deleted": is_deleted,
            "is_expired": false, "rt_last_logon": last_logon,
        })
    };
    let servers = Vec::from_iter(client.world.rows(sql, [])?.into_iter().map(describe));
    let mut response =
        json!({ "is_banned": false, "expires": 0, "actor": "0", "last_action_time": 0 });
    if !servers.is_empty() {
        response["servers"] = servers.into();
    }
    Reply::service(EResult::OK, response)
}

/// Returns the account's id and its token.
fn add(client: &mut Client, app: u32, memo: &str) -> Result<(u64, String)> {
    let token = new_token(client);
    let sql = "
        INSERT INTO server_accounts (id, app, token, memo) SELECT coalesce(max(id) + 1, ?), ?, ?, ? FROM server_accounts
        RETURNING id";
    let id: u64 = client
        .world
        .value(sql, (FIRST_ID, app, &token, memo))?
        .unwrap_or_default();
    Ok((id, token))
}

/// The account that a token logs on to, if it is a valid one of this app's.
pub fn log_on(client: &Client, token: &str) -> Result<Option<u64>> {
    let sql = "UPDATE server_accounts SET last_logon = ? WHERE token = ? AND app = ? AND NOT is_deleted RETURNING id";
    let values = (client.now(), token, client.app_id);
    client.world.transaction(|| client.world.value(sql, values))
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Account {
    steam_id: String,
    token: String,
}

/// Creates a lasting account for a game server, as the Web API would. Give its token to `server.logOn`.
#[control(Server)]
fn create_server_account(client: &mut Client) -> Result<Account> {
    let (id, token) = add(client, client.app_id, "")?;
    Ok(Account {
        steam_id: id.to_string(),
        token,
    })
}

fn create(client: &mut Client, params: &Params) -> Result<Reply> {
    let (id, token) = add(
        client,
        params.need("appid")?,
        &params.need::<String>("memo")?,
    )?;
    Reply::service(
        EResult::OK,
        json!({ "steamid": id.to_string(), "login_token": token }),
    )
}

/// Sets a column of the account that `steamid` names, and answers with `response`.
fn change(
    client: &Client,
    params: &Params,
    column: &str,
    value: impl rusqlite::ToSql,
    response: Value,
) -> Result<Reply> {
    let sql = format!("UPDATE server_accounts SET {column} = ? WHERE id = ? AND NOT is_deleted");
    if client
        .world
        .run(&sql, (value, storable(params.need("steamid")?)))?
        == 0
    {
        return Reply::refusal(EResult::InvalidParam, "No such account".into());
    }
    Reply::service(EResult::OK, response)
}

fn set_memo(client: &mut Client, params: &Params) -> Result<Reply> {
    change(
        client,
        params,
        "memo",
        params.need::<String>("memo")?,
        json!({}),
    )
}

fn reset_token(client: &mut Client, params: &Params) -> Result<Reply> {
    let token = new_token(client);
    change(
        client,
        params,
        "token",
        &token,
        json!({ "login_token": token }),
    )
}

fn delete(client: &mut Client, params: &Params) -> Result<Reply> {
    change(client, params, "is_deleted", true, json!({}))
}
