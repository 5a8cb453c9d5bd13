//! Steam Cloud. The local copy and the cloud's are one row: nothing here plays the sync itself.

mod files;
mod reading;
mod settings;
mod sharing;
mod writing;

pub use settings::change_file;
pub use sharing::is_shared;

use crate::prelude::*;
use std::collections::HashMap;

pub const FEATURE: Feature = Feature {
    tables: "
        CREATE TABLE files (
            app, user, name TEXT, modified_at INTEGER NOT NULL, persisted INTEGER NOT NULL, platforms INTEGER NOT NULL,
            data BLOB NOT NULL, UNIQUE (app, user, name)
        );
        CREATE TABLE shared_files (id INTEGER PRIMARY KEY, app, user, name TEXT NOT NULL, data BLOB NOT NULL);
        CREATE TABLE cloud_disabled (app, user, PRIMARY KEY (app, user));
    ",
    configure,
    start: |client| {
        client.features.cloud = State { quota: client.features.cloud.quota, ..State::default() };
        Ok(())
    },
    open_handles: |client| {
        let State { streams, downloads, is_in_batch, .. } = &client.features.cloud;
        vec![
            ("cloudStreams", streams.len()),
            ("sharedFileDownloads", downloads.len()),
            ("cloudBatches", (*is_in_batch).into()),
        ]
    },
    ..Feature::NONE
};

#[app_options(Cloud)]
struct Options {
    /// Each player's quota in Steam Cloud. Default: 1 GiB and 1,000 files.
    cloud: Quota,
}

/// Steam's index keeps the case that a file was made with. This is no part of the world's format:
/// a file that has no row here is listed in lower case.
const SPELLINGS: &str = "CREATE TABLE IF NOT EXISTS file_spellings (app, user, name TEXT, spelling TEXT NOT NULL, PRIMARY KEY (app, user, name))";

fn configure(client: &mut Client, app: &mut AppOptions) -> Result<()> {
    client.features.cloud.quota = app.read::<Options>()?.cloud;
    client.world.run(SPELLINGS, ())?;
    Ok(())
}

#[derive(Deserialize, Clone, Copy, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct Quota {
    quota_bytes: u64,
    quota_files: u64,
}

impl Default for Quota {
    fn default() -> Self {
        Self {
            quota_bytes: 1 << 30,
            quota_files: 1000,
        }
    }
}

#[derive(Default)]
pub struct State {
    quota: Quota,
    streams: HashMap<u64, writing::Stream>,
    /// The last asynchronous read of each file.
    reads: HashMap<String, SteamAPICall_t>,
    downloads: HashMap<UGCHandle_t, Vec<u8>>,
    read_ahead: reading::ReadAhead,
    is_in_batch: bool,
}

const MAX_CHUNK_BYTES: usize = 100 << 20;

/// The values for `app = ?1 AND user = ?2 AND name = ?3`.
fn key(client: &Client, name: &str) -> (u32, u64, String) {
    (
        client.app_id,
        client.user,
        name.to_lowercase().replace('\\', "/"),
    )
}

/// One column of a file, if the file exists.
pub fn column<T: rusqlite::types::FromSql>(
    client: &Client,
    name: &str,
    column: &str,
) -> Result<Option<T>> {
    client.world.value(
        &format!("SELECT {column} FROM files WHERE app = ? AND user = ? AND name = ?"),
        key(client, name),
    )
}
