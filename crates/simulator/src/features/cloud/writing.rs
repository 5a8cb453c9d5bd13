use super::{MAX_CHUNK_BYTES, column, key};
use crate::prelude::*;

const MAX_FILE_BYTES: usize = 200 << 20;

fn is_legal(name: &str) -> bool {
    (1..k_cchFilenameMax as usize).contains(&name.len())
        && !name.contains(|c: char| c < ' ' || "<>:\"|?*".contains(c))
}

pub fn write(client: &Client, name: &str, data: &[u8]) -> Result<EResult> {
    if !is_legal(name) || data.len() > MAX_FILE_BYTES {
        return Ok(EResult::InvalidParam);
    }
    let spelling = name.replace('\\', "/");
    let (quota, (app, user, name)) = (client.features.cloud.quota, key(client, name));
    client.world.transaction(|| {
        let others = "SELECT count(*), coalesce(sum(length(data)), 0) FROM files WHERE app = ? AND user = ? AND name != ? AND persisted";
        let (files, bytes): (u64, u64) = client.world.row(others, (app, user, &name))?.unwrap_or_default();
        if files >= quota.quota_files || bytes + data.len() as u64 > quota.quota_bytes {
            return Ok(EResult::LimitExceeded);
        }
        if column::<bool>(client, &name, "1")?.is_none() {
            client.world.run("REPLACE INTO file_spellings VALUES (?, ?, ?, ?)", (app, user, &name, &spelling))?;
        }
        let sql = "INSERT INTO files VALUES (?1, ?2, ?3, ?4, 1, -1, ?5) ON CONFLICT DO UPDATE SET modified_at = ?4, persisted = 1, data = ?5";
        client.world.run(sql, (app, user, &name, client.now(), data)).map(|_| EResult::OK)
    })
}

impl RemoteStorage {
    pub fn file_write(client: &mut Client, name: &str, data: &[u8]) -> Result<bool> {
        let fails = client.take_failure("FileWrite").is_some();
        Ok(!fails && data.len() <= MAX_CHUNK_BYTES && write(client, name, data)? == EResult::OK)
    }

    pub fn file_write_stream_open(client: &mut Client, name: &str) -> Result<u64> {
        if !is_legal(name) {
            return Ok(u64::MAX);
        }
        let handle = client.new_handle();
        client
            .features
            .cloud
            .streams
            .insert(handle, (name.to_owned(), Vec::new()));
        Ok(handle)
    }

    pub fn file_write_stream_write_chunk(
        client: &mut Client,
        handle: u64,
        chunk: &[u8],
    ) -> Result<bool> {
        let stream = client.features.cloud.streams.get_mut(&handle);
        let stream = stream.filter(|(_, data)| {
            chunk.len() <= MAX_CHUNK_BYTES && data.len() + chunk.len() <= MAX_FILE_BYTES
        });
        Ok(stream
            .map(|(_, data)| data.extend_from_slice(chunk))
            .is_some())
    }

    pub fn file_write_stream_close(client: &mut Client, handle: u64) -> Result<bool> {
        let Some((name, data)) = client.features.cloud.streams.remove(&handle) else {
            return Ok(false);
        };
        Ok(write(client, &name, &data)? == EResult::OK)
    }

    pub fn file_write_stream_cancel(client: &mut Client, handle: u64) -> Result<bool> {
        Ok(client.features.cloud.streams.remove(&handle).is_some())
    }

    pub fn begin_file_write_batch(client: &mut Client) -> Result<bool> {
        Ok(!std::mem::replace(
            &mut client.features.cloud.is_in_batch,
            true,
        ))
    }

    pub fn end_file_write_batch(client: &mut Client) -> Result<bool> {
        Ok(std::mem::take(&mut client.features.cloud.is_in_batch))
    }
}
