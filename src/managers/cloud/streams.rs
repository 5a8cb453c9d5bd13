//! The native half of `createReadStream` and `createWriteStream`; `lib/managers/cloud.ts` has the other.

use super::read;
use crate::managers::shared::files::{FileName, Upload, order, size_of_existing};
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
