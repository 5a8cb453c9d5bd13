//! `ISteamApps/SetAppBuildLive`. The simulated app counts as released, and any build id exists.

use crate::{
    features::{
        apps,
        http::{Params, Reply, Route},
    },
    prelude::*,
};
use serde_json::json;

pub const ROUTES: &[Route] = &[("POST", "ISteamApps/SetAppBuildLive/v2", set_live)];

fn set_live(client: &mut Client, params: &Params) -> Result<Reply> {
    let (build, branch): (u32, String) = (params.need("buildid")?, params.need("betakey")?);
    if !apps::has_branch(client, &branch) {
        return Err(Error::invalid(format!("The app has no branch '{branch}'")));
    }
    let needs_confirmation = branch == "public";
    if needs_confirmation {
        params.need::<u64>("steamid")?;
    }
    let row = (client.app_id, branch, !needs_confirmation, build);
    client
        .world
        .run("REPLACE INTO live_builds VALUES (?, ?, ?, ?)", row)?;
    let status = if needs_confirmation { 201 } else { 200 };
    Ok(Reply::with_status(
        status,
        &json!({ "response": { "result": 1 } }),
    ))
}

/// Confirms the build that the Web API has asked to set live on the default branch, as a developer does in Steam's
/// mobile app. The game has that build from its next start.
#[control(WebApi)]
fn confirm_live_build(client: &mut Client) -> Result<()> {
    let sql =
        "UPDATE OR REPLACE live_builds SET is_confirmed = 1 WHERE app = ? AND NOT is_confirmed";
    if client.world.run(sql, [client.app_id])? == 0 {
        return Err(Error::not_found("no build is waiting to be confirmed."));
    }
    Ok(())
}
