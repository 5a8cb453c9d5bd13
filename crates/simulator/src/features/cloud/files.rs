use super::{column, key};
use crate::prelude::*;

impl RemoteStorage {
    pub fn file_exists(client: &mut Client, name: &str) -> Result<bool> {
        Ok(column(client, name, "1")?.unwrap_or(false))
    }

    pub fn file_persisted(client: &mut Client, name: &str) -> Result<bool> {
        Ok(column(client, name, "persisted")?.unwrap_or(false))
    }

    pub fn get_file_size(client: &mut Client, name: &str) -> Result<i32> {
        Ok(column(client, name, "length(data)")?.unwrap_or(0))
    }

    pub fn get_file_timestamp(client: &mut Client, name: &str) -> Result<i64> {
        Ok(column(client, name, "modified_at")?.unwrap_or(0))
    }

    pub fn get_sync_platforms(client: &mut Client, name: &str) -> Result<ERemoteStoragePlatform> {
        Ok(ERemoteStoragePlatform(
            column(client, name, "platforms")?.unwrap_or(0),
        ))
    }

    pub fn set_sync_platforms(
        client: &mut Client,
        name: &str,
        platforms: ERemoteStoragePlatform,
    ) -> Result<bool> {
        let (app, user, name) = key(client, name);
        Ok(client.world.run(
            "UPDATE files SET platforms = ? WHERE app = ? AND user = ? AND name = ?",
            (platforms.0, app, user, name),
        )? == 1)
    }

    pub fn file_forget(client: &mut Client, name: &str) -> Result<bool> {
        Ok(client.world.run(
            "UPDATE files SET persisted = 0 WHERE app = ? AND user = ? AND name = ?",
            key(client, name),
        )? == 1)
    }

    pub fn file_delete(client: &mut Client, name: &str) -> Result<bool> {
        Ok(client.world.run(
            "DELETE FROM files WHERE app = ? AND user = ? AND name = ?",
            key(client, name),
        )? == 1)
    }

    pub fn get_file_count(client: &mut Client) -> Result<i32> {
        Ok(client
            .world
            .value(
                "SELECT count(*) FROM files WHERE app = ? AND user = ?",
                (client.app_id, client.user),
            )?
            .unwrap_or(0))
    }

    pub fn get_file_name_and_size(
        client: &mut Client,
        index: i32,
        size: &mut i32,
    ) -> Result<Option<String>> {
        let sql = "SELECT coalesce(spelling, name), length(data) FROM files LEFT JOIN file_spellings USING (app, user, name) WHERE app = ? AND user = ? ORDER BY name LIMIT 1 OFFSET ?";
        let name;
        (name, *size) = client
            .world
            .row(sql, (client.app_id, client.user, index as u32))?
            .unwrap_or_default();
        Ok(Some(name))
    }
}
