//! The native half of `createReadStream` and `createWriteStream`; `lib/managers/cloud.ts` has the other.

use super::{FileName, MAX_CHUNK_BYTES, order, read, size_of_existing, write};
use crate::runtime::*;
use parking_lot::Mutex;
use std::{collections::HashMap, sync::Arc};
use steam_abi::EResult;

/// V8 frees used chunks when its own small objects fill up, so larger chunks leave more memory uncollected.
const READ_CHUNK_BYTES: usize = 64 << 10;

/// A file being written in parts. Until `commit`, the earlier version stays, and dropping this keeps it.
pub struct Upload {
    steam: Steam,
    name: FileName,
    handle: Option<u64>,
    size: usize,
}

impl Upload {
    pub fn open(steam: &Steam, name: FileName) -> Result<Self> {
        match steam.remote_storage.file_write_stream_open(&name) {
            u64::MAX => Err(write::explain_failure(steam, &name, 0)),
            handle => Ok(Self {
                steam: steam.clone(),
                name,
                handle: Some(handle),
                size: 0,
            }),
        }
    }

    fn require(&self, accepted: bool) -> Result<()> {
        if accepted {
            Ok(())
        } else {
            Err(write::explain_failure(&self.steam, &self.name, self.size))
        }
    }

    pub fn append(&mut self, data: &[u8]) -> Result<()> {
        self.size += data.len();
        write::check_size(&self.name, self.size)?;
        let api = self.steam.remote_storage;
        let send = |handle| {
            data.chunks(MAX_CHUNK_BYTES)
                .all(|chunk| api.file_write_stream_write_chunk(handle, chunk))
        };
        self.require(self.handle.is_some_and(send))
    }

    pub fn commit(&mut self) -> Result<()> {
        let closed = self
            .handle
            .take()
            .is_some_and(|handle| self.steam.remote_storage.file_write_stream_close(handle));
        order::note_change(&self.steam, &self.name);
        self.require(closed)
    }
}

impl Drop for Upload {
    fn drop(&mut self) {
        self.handle
            .map(|handle| self.steam.remote_storage.file_write_stream_cancel(handle));
    }
}

#[derive(Default)]
struct Uploads {
    open: HashMap<u32, Arc<Mutex<Upload>>>,
    last_id: u32,
}

fn find(steam: &Steam, id: u32) -> Result<Arc<Mutex<Upload>>> {
    steam
        .state::<Uploads>()
        .open
        .get(&id)
        .cloned()
        .ok_or_else(|| Error::like(EResult::InvalidState, "the stream is closed."))
}

#[derive(ToJs)]
pub struct FileChunk {
    /// Empty at the end of the file.
    data: Bytes,
    version: String,
}

#[manager("cloud")]
impl Streams {
    #[internal]
    pub fn open_upload(steam: &Steam, name: FileName) -> Result<u32> {
        name.check_portable()?;
        let upload = Upload::open(steam, name)?;
        let mut uploads = steam.state::<Uploads>();
        let id = uploads.last_id.wrapping_add(1);
        uploads.last_id = id;
        uploads.open.insert(id, Arc::new(Mutex::new(upload)));
        Ok(id)
    }

    #[internal]
    #[no_timeout]
    pub async fn append_to_upload(steam: &Steam, id: u32, chunk: Bytes) -> Result<()> {
        steam.give_way().await;
        find(steam, id)?.lock().append(&chunk.0)
    }

    #[internal]
    #[no_timeout]
    pub async fn commit_upload(steam: &Steam, id: u32) -> Result<()> {
        let name = find(steam, id)?.lock().name.clone();
        let _turn = order::turn(steam, &name).await;
        steam.give_way().await;
        find(steam, id)?.lock().commit()
    }

    /// Cancels the upload unless it has been committed.
    #[internal]
    pub fn close_upload(steam: &Steam, id: u32) {
        let upload = steam.state::<Uploads>().open.remove(&id);
        drop(upload);
    }

    /// `version` is that of the chunk before, so that a stream never joins the halves of two saves.
    #[internal]
    #[no_timeout]
    pub async fn read_chunk(
        steam: &Steam,
        name: FileName,
        offset: u32,
        version: Option<Text>,
    ) -> Result<FileChunk> {
        let turn = order::turn(steam, &name).await;
        let work = |steam: Steam| async move {
            let _turn = turn;
            let expected = version.map_or_else(
                || order::version(&steam, &name),
                |version| version.as_str().into_owned(),
            );
            let mut data = vec![
                0;
                size_of_existing(&steam, &name)?
                    .saturating_sub(offset as usize)
                    .min(READ_CHUNK_BYTES)
            ];
            let outcome = if data.is_empty() {
                Ok(())
            } else {
                read::read_part(&steam, &name, offset as usize, &mut data).await
            };
            if order::version(&steam, &name) != expected {
                return Err(read::changed_meanwhile(&name));
            }
            outcome.map(|()| FileChunk {
                data: Bytes(data),
                version: expected,
            })
        };
        steam.uninterrupted(work).await
    }
}
