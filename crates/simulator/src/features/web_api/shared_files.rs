//! Files that players have shared, such as the attachment of a score.

use crate::{
    features::{
        http::{Params, Reply, Route},
        users::storable,
    },
    prelude::*,
};
use serde_json::json;

pub const ROUTES: &[Route] = &[(
    "GET",
    "ISteamRemoteStorage/GetUGCFileDetails/v1",
    get_details,
)];

fn get_details(client: &mut Client, params: &Params) -> Result<Reply> {
    let id = storable(params.need("ugcid")?);
    let sql = "SELECT name, length(data) FROM shared_files WHERE id = ? AND app = ?";
    let Some((name, size)) = client
        .world
        .row::<(String, u64)>(sql, (id, client.app_id))?
    else {
        return Ok(Reply::with_status(
            404,
            &json!({ "status": { "code": EResult::FileNotFound.0 } }),
        ));
    };
    let url = format!("{}/ugc/{id}/", params.origin);
    Reply::ok(json!({ "data": { "filename": name, "url": url, "size": size } }))
}

/// Returns the bytes behind a shared file's `url` in hexadecimal, or `null`.
#[control(WebApi, internal)]
fn download_shared_file(client: &mut Client, id: String) -> Result<Option<String>> {
    client
        .world
        .value("SELECT hex(data) FROM shared_files WHERE id = ?", [id])
}
