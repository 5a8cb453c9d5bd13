use super::{MAX_CHUNK_BYTES, column, key};
use crate::prelude::*;
use std::{
    fs::{self, File},
    io::{self, Read, Seek, Write},
};

const MAX_FILE_BYTES: usize = 200 << 20;

fn is_legal(name: &str) -> bool {
    (1..k_cchFilenameMax as usize).contains(&name.len())
        && !name.contains(|c: char| c < ' ' || "<>:\"|?*".contains(c))
}

/// A file that is being written in parts. It waits on disk, so that the game's memory is what it would be on Steam.
pub struct Stream {
    name: String,
    parts: File,
    length: usize,
}

/// The file has no name, so it goes with its process.
fn open_scratch_file() -> io::Result<File> {
    let path = std::env::temp_dir().join(format!(
        "steamworks-stream-{}-{:x}",
        std::process::id(),
        fastrand::u64(..)
    ));
    let file = File::create_new(&path)?;
    fs::remove_file(path)?;
    Ok(file)
}

pub fn write(client: &Client, name: &str, data: &[u8]) -> Result<EResult> {
    write_from(client, name, data.len(), data)
}

fn write_from(client: &Client, name: &str, length: usize, data: impl Read) -> Result<EResult> {
    if !is_legal(name) || length > MAX_FILE_BYTES {
        return Ok(EResult::InvalidParam);
    }
    let spelling = name.replace('\\', "/");
    let (quota, (app, user, name)) = (client.features.cloud.quota, key(client, name));
    client.world.transaction(|| {
        let others = "SELECT count(*), coalesce(sum(length(data)), 0) FROM files WHERE app = ? AND user = ? AND name != ? AND persisted";
        let (files, bytes): (u64, u64) = client.world.row(others, (app, user, &name))?.unwrap_or_default();
        if files >= quota.quota_files || bytes + length as u64 > quota.quota_bytes {
            return Ok(EResult::LimitExceeded);
        }
        if column::<bool>(client, &name, "1")?.is_none() {
            client.world.run("REPLACE INTO file_spellings VALUES (?, ?, ?, ?)", (app, user, &name, &spelling))?;
        }
        let sql = "
            INSERT INTO files VALUES (?1, ?2, ?3, ?4, 1, -1, zeroblob(?5))
            ON CONFLICT DO UPDATE SET modified_at = ?4, persisted = 1, data = zeroblob(?5) RETURNING rowid";
        let row = client.world.value(sql, (app, user, &name, client.now(), length))?.unwrap_or_default();
        client.world.fill("files", row, data).map(|()| EResult::OK)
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
        let Ok(parts) = open_scratch_file() else {
            return Ok(u64::MAX);
        };
        let (handle, name) = (client.new_handle(), name.to_owned());
        client.features.cloud.streams.insert(
            handle,
            Stream {
                name,
                parts,
                length: 0,
            },
        );
        Ok(handle)
    }

    pub fn file_write_stream_write_chunk(
        client: &mut Client,
        handle: u64,
        chunk: &[u8],
    ) -> Result<bool> {
        let Some(stream) = client.features.cloud.streams.get_mut(&handle) else {
            return Ok(false);
        };
        if chunk.len() > MAX_CHUNK_BYTES
            || stream.length + chunk.len() > MAX_FILE_BYTES
            || stream.parts.write_all(chunk).is_err()
        {
            return Ok(false);
        }
        stream.length += chunk.len();
        Ok(true)
    }

    pub fn file_write_stream_close(client: &mut Client, handle: u64) -> Result<bool> {
        let Some(Stream {
            name,
            mut parts,
            length,
        }) = client.features.cloud.streams.remove(&handle)
        else {
            return Ok(false);
        };
        Ok(parts.rewind().is_ok()
            && write_from(client, &name, length, parts.take(length as u64))? == EResult::OK)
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
