//! The native half of `createReadStream` and `createWriteStream`; `lib/managers/cloud.ts` has the other.

use super::read::{FileChunk, Request};
use crate::managers::shared::files::{FileName, Upload, order};
use crate::runtime::*;
use parking_lot::Mutex;
use std::{collections::HashMap, sync::Arc};
use steam_abi::EResult;

/// V8 frees used chunks when its own small objects fill up, so larger chunks leave more memory uncollected.
const READ_CHUNK_BYTES: usize = 64 << 10;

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

#[manager("cloud")]
impl Streams {
    #[internal]
    pub fn open_upload(steam: &Steam, name: FileName) -> Result<u32> {
        name.check_if_new(steam)?;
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
        let upload = find(steam, id)?;
        steam
            .blocking(Lane::Cloud, move |_| upload.lock().append(&chunk.0))
            .await
    }

    #[internal]
    #[no_timeout]
    #[lands(handed_over)]
    pub async fn commit_upload(steam: &Steam, id: u32) -> Result<()> {
        let name = find(steam, id)?.lock().name.clone();
        // Looked up again, since a stream that has been destroyed meanwhile must change nothing.
        order::change(steam, &name, move |steam| find(steam, id)?.lock().commit()).await
    }

    /// Cancels the upload unless it has been committed.
    #[internal]
    pub fn close_upload(steam: &Steam, id: u32) {
        let upload = steam.state::<Uploads>().open.remove(&id);
        drop(upload);
    }

    #[internal]
    #[no_timeout]
    pub async fn read_chunk(
        steam: &Steam,
        name: FileName,
        offset: u32,
        version: Option<Text>,
    ) -> Result<FileChunk> {
        let request = Request {
            name,
            offset: offset as usize,
            max_bytes: READ_CHUNK_BYTES,
            version: version.map(|version| version.as_str().into_owned()),
        };
        request.read(steam).await
    }
}
