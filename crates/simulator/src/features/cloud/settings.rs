//! The quota, the player's switches, and changes from another computer.

use super::{key, writing};
use crate::prelude::*;
use indexmap::IndexMap;

/// In `cloud_disabled`, this app id stands for the whole account.
const ACCOUNT: u32 = 0;

struct LocalChanges(Vec<(String, ERemoteStorageLocalFileChange)>);

fn is_enabled(client: &Client, app: u32) -> Result<bool> {
    Ok(client
        .world
        .value::<bool>(
            "SELECT 1 FROM cloud_disabled WHERE app = ? AND user = ?",
            (app, client.user),
        )?
        .is_none())
}

fn set_enabled(client: &Client, app: u32, enabled: bool) -> Result<()> {
    let sql = if enabled {
        "DELETE FROM cloud_disabled WHERE app = ? AND user = ?"
    } else {
        "REPLACE INTO cloud_disabled VALUES (?, ?)"
    };
    client.world.run(sql, (app, client.user)).map(drop)
}

/// The player turns Steam Cloud on or off for their whole account.
#[control(Cloud)]
fn set_cloud_enabled(client: &mut Client, enabled: bool) -> Result<()> {
    set_enabled(client, ACCOUNT, enabled)
}

/// Writes a file of the player's, or with `None` deletes it. Returns its name and what became of it.
pub fn change_file(
    client: &Client,
    name: String,
    data: Option<Blob>,
) -> Result<(String, ERemoteStorageLocalFileChange)> {
    let (file, spelling) = (key(client, &name), name.replace('\\', "/"));
    let Some(data) = data else {
        client.world.run(
            "DELETE FROM files WHERE app = ? AND user = ? AND name = ?",
            file,
        )?;
        return Ok((spelling, ERemoteStorageLocalFileChange::FileDeleted));
    };
    match writing::write(client, &name, &data.into_bytes())? {
        EResult::OK => Ok((spelling, ERemoteStorageLocalFileChange::FileUpdated)),
        EResult::LimitExceeded => Err(Error::new(
            "LimitExceeded",
            format!("'{name}' does not fit the quota."),
        )),
        _ => Err(Error::invalid(format!(
            "files: '{name}' is not a legal name, or is too large."
        ))),
    }
}

/// The game resumes from a suspend, and its cloud files have changed on another computer. `null` deletes a file.
///
/// @example
/// ```js
/// sim.changeCloudFiles({ 'save.json': '{"level":3}', 'old.json': null })
/// ```
#[control(Cloud, local)]
fn change_cloud_files(client: &mut Client, files: IndexMap<String, Option<Blob>>) -> Result<()> {
    let change = |(name, data)| change_file(client, name, data);
    let changes = client
        .world
        .transaction(|| files.into_iter().map(change).collect())?;
    client.post(RemoteStorageLocalFileChange_t::default());
    client.dispatch.enclose(LocalChanges(changes));
    Ok(())
}

impl RemoteStorage {
    pub fn get_quota(client: &mut Client, total: &mut u64, available: &mut u64) -> Result<bool> {
        let sql = "SELECT coalesce(sum(length(data)), 0) FROM files WHERE app = ? AND user = ? AND persisted";
        *total = client.features.cloud.quota.quota_bytes;
        *available = total.saturating_sub(
            client
                .world
                .value(sql, (client.app_id, client.user))?
                .unwrap_or(0),
        );
        Ok(true)
    }

    pub fn is_cloud_enabled_for_account(client: &mut Client) -> Result<bool> {
        is_enabled(client, ACCOUNT)
    }

    pub fn is_cloud_enabled_for_app(client: &mut Client) -> Result<bool> {
        is_enabled(client, client.app_id)
    }

    pub fn set_cloud_enabled_for_app(client: &mut Client, enabled: bool) -> Result<()> {
        set_enabled(client, client.app_id, enabled)
    }

    pub fn get_local_file_change_count(client: &mut Client) -> Result<i32> {
        Ok(client
            .dispatch
            .enclosure()
            .map_or(0, |LocalChanges(changes)| changes.len() as i32))
    }

    pub fn get_local_file_change(
        client: &mut Client,
        index: i32,
        change: &mut ERemoteStorageLocalFileChange,
        path_type: &mut ERemoteStorageFilePathType,
    ) -> Result<Option<String>> {
        Ok(client
            .dispatch
            .enclosure()
            .and_then(|LocalChanges(changes)| changes.get(index as usize))
            .map(|(name, kind)| {
                (*change, *path_type) = (*kind, ERemoteStorageFilePathType::APIFilename);
                name.clone()
            }))
    }
}
