use super::{MAX_CHUNK_BYTES, column, key};
use crate::prelude::*;

/// What an asynchronous read offers while its result is handled.
struct ReadData(SteamAPICall_t, Vec<u8>);

/// SQLite walks a file from its start to find an offset, so a stream is served from what was read ahead.
#[derive(Default)]
pub struct ReadAhead {
    /// The file's row, and the world's version.
    source: (i64, (u64, i64)),
    offset: usize,
    data: Vec<u8>,
}

const READ_AHEAD_BYTES: usize = 16 << 20;

fn read(client: &mut Client, name: &str, offset: u32, length: usize) -> Result<Vec<u8>> {
    let Some(row) = column(client, name, "rowid")? else {
        return Ok(Vec::new());
    };
    let (offset, source) = (offset as usize, (row, client.world.version()?));
    if offset == 0 {
        return client.world.read_part("files", row, 0, length);
    }
    let ahead = &mut client.features.cloud.read_ahead;
    if ahead.source != source
        || offset < ahead.offset
        || offset + length > ahead.offset + ahead.data.len()
    {
        *ahead = ReadAhead {
            source,
            offset,
            data: client
                .world
                .read_part("files", row, offset, length.max(READ_AHEAD_BYTES))?,
        };
    }
    let rest = &ahead.data[offset - ahead.offset..];
    Ok(rest[..length.min(rest.len())].to_vec())
}

impl RemoteStorage {
    pub fn file_read(client: &mut Client, name: &str, out: &mut [u8]) -> Result<i32> {
        let data = read(client, name, 0, out.len())?;
        out[..data.len()].copy_from_slice(&data);
        Ok(data.len() as i32)
    }

    pub fn file_read_async(
        client: &mut Client,
        name: &str,
        offset: u32,
        length: u32,
    ) -> Result<ApiCall<RemoteStorageFileReadAsyncComplete_t>> {
        let (.., file) = key(client, name);
        let is_being_read = client
            .features
            .cloud
            .reads
            .get(&file)
            .is_some_and(|&call| client.dispatch.is_in_flight(call));
        let data = read(client, name, offset, (length as usize).min(MAX_CHUNK_BYTES))?;
        if is_being_read || length == 0 || data.len() != length as usize {
            return Ok(ApiCall::REFUSED);
        }
        let call = client.answer_with(|handle| RemoteStorageFileReadAsyncComplete_t {
            m_hFileReadAsync: handle,
            m_eResult: EResult::OK,
            m_nOffset: offset,
            m_cubRead: length,
        });
        client.dispatch.enclose(ReadData(call.0, data));
        client.features.cloud.reads.insert(file, call.0);
        Ok(call)
    }

    pub fn file_read_async_complete(
        client: &mut Client,
        call: SteamAPICall_t,
        out: &mut [u8],
    ) -> Result<bool> {
        let offered = client
            .dispatch
            .enclosure()
            .filter(|ReadData(handle, data)| *handle == call && data.len() <= out.len());
        Ok(offered
            .map(|ReadData(_, data)| out[..data.len()].copy_from_slice(data))
            .is_some())
    }
}
