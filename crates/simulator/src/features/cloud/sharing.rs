//! Shared files. A share is a copy, and outlives its file.

use super::{MAX_CHUNK_BYTES, key};
use crate::prelude::*;

const FIRST_ID: u64 = (1 << 58) + 1;

pub fn is_shared(client: &Client, id: UGCHandle_t) -> Result<bool> {
    Ok(client
        .world
        .value("SELECT 1 FROM shared_files WHERE id = ?", [id as i64])?
        .unwrap_or(false))
}

impl RemoteStorage {
    pub fn file_share(
        client: &mut Client,
        name: &str,
    ) -> Result<ApiCall<RemoteStorageFileShareResult_t>> {
        let sql = "
            INSERT INTO shared_files SELECT (SELECT coalesce(max(id) + 1, ?4) FROM shared_files), app, user, name, data
            FROM files WHERE app = ?1 AND user = ?2 AND name = ?3 AND persisted RETURNING id";
        let (app, user, file) = key(client, name);
        let mut result = RemoteStorageFileShareResult_t {
            m_eResult: EResult::NoConnection,
            m_hFile: u64::MAX,
            ..Default::default()
        };
        if client.online {
            let id = client.world.value(sql, (app, user, file, FIRST_ID))?;
            (result.m_eResult, result.m_hFile) =
                id.map_or((EResult::FileNotFound, u64::MAX), |id| (EResult::OK, id));
        }
        fill_text(&mut result.m_rgchFilename, name);
        Ok(client.answer(result))
    }

    pub fn ugc_download(
        client: &mut Client,
        id: UGCHandle_t,
        _priority: u32,
    ) -> Result<ApiCall<RemoteStorageDownloadUGCResult_t>> {
        let mut result = RemoteStorageDownloadUGCResult_t {
            m_hFile: id,
            ..Default::default()
        };
        let sql = "SELECT app, user, name, data FROM shared_files WHERE id = ?";
        result.m_eResult = match client
            .world
            .row::<(_, _, String, Vec<u8>)>(sql, [id as i64])?
        {
            _ if !client.online => EResult::NoConnection,
            None => EResult::FileNotFound,
            Some((app, owner, name, data)) => {
                (
                    result.m_nAppID,
                    result.m_ulSteamIDOwner,
                    result.m_nSizeInBytes,
                ) = (app, owner, data.len() as i32);
                fill_text(&mut result.m_pchFileName, &name);
                if !data.is_empty() {
                    client.features.cloud.downloads.insert(id, data);
                }
                EResult::OK
            }
        };
        Ok(client.answer(result))
    }

    /// A download that has not been answered yet is half done.
    pub fn get_ugc_download_progress(
        client: &mut Client,
        id: UGCHandle_t,
        bytes: &mut i32,
        total: &mut i32,
    ) -> Result<bool> {
        let size = client
            .features
            .cloud
            .downloads
            .get(&id)
            .map(|data| data.len() as i32);
        Ok(size
            .map(|size| (*bytes, *total) = (size / 2, size))
            .is_some())
    }

    pub fn ugc_read(
        client: &mut Client,
        id: UGCHandle_t,
        out: &mut [u8],
        offset: u32,
        action: EUGCReadAction,
    ) -> Result<i32> {
        let downloads = &mut client.features.cloud.downloads;
        let Some(rest) = downloads
            .get(&id)
            .and_then(|data| data.get(offset as usize..))
        else {
            return Ok(0);
        };
        let length = rest.len().min(out.len()).min(MAX_CHUNK_BYTES);
        out[..length].copy_from_slice(&rest[..length]);
        if action == EUGCReadAction::Close
            || action == EUGCReadAction::ContinueReadingUntilFinished && length == rest.len()
        {
            downloads.remove(&id);
        }
        Ok(length as i32)
    }
}
