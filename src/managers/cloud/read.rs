//! Reads files. Steam's async read is tried first. It can be refused or go unanswered where the blocking
//! read works, so the blocking one stands behind it.

use crate::managers::shared::files::{
    FileName, MAX_CHUNK_BYTES,
    order::{self, Access, Job},
    size_of_existing,
};
use crate::runtime::*;
use std::time::Duration;
use steam_abi::EResult;

/// The file is on the player's disk, so an answer that takes longer than this is not coming.
const ANSWER_TIME: Duration = Duration::from_secs(2);

/// Which bytes of a file to read.
#[derive(Clone)]
pub struct Request {
    pub name: FileName,
    pub offset: usize,
    /// A blocking read cannot stop there, and returns all the rest of the file.
    pub max_bytes: usize,
    /// That of the chunk before, so that a stream never joins the halves of two saves.
    pub version: Option<String>,
}

#[derive(ToJs)]
pub struct FileChunk {
    data: Bytes,
    version: String,
    is_last: bool,
}

impl Request {
    fn whole(name: FileName) -> Self {
        Self {
            name,
            offset: 0,
            max_bytes: usize::MAX,
            version: None,
        }
    }

    pub async fn read(self, steam: &Steam) -> Result<FileChunk> {
        let fallback = self.clone();
        let job = Job::new(steam, &self.name, Access::Look, move |steam| {
            fallback.read_blocking(steam)
        });
        let turn = job.turn(steam).await;
        if job.is_waiting()
            && let Some(outcome) = self.try_async(steam).await.transpose()
            // If a sync call has changed the file meanwhile, it has first read the old bytes for us.
            && job.call_off()
        {
            return outcome;
        }
        let (chunk, _) = job.finish(steam, turn).await?;
        Ok(chunk)
    }

    fn current_version(&self, steam: &Steam) -> Result<String> {
        let current = order::version(steam, &self.name);
        match &self.version {
            Some(expected) if *expected != current => Err(Error::like(
                EResult::Busy,
                format!(
                    "{} changed while it was being read. Read it again.",
                    self.name
                ),
            )),
            _ => Ok(current),
        }
    }

    fn read_blocking(&self, steam: &Steam) -> Result<FileChunk> {
        let version = self.current_version(steam)?;
        let mut data = vec![0; size_of_existing(steam, &self.name)?];
        if !data.is_empty() {
            let read = steam.remote_storage.file_read(&self.name, &mut data);
            if usize::try_from(read) != Ok(data.len()) {
                return Err(cut_short(&self.name));
            }
        }
        data.drain(..self.offset.min(data.len()));
        Ok(FileChunk {
            data: Bytes(data),
            version,
            is_last: true,
        })
    }

    /// Returns `None` if the blocking read has to take over.
    async fn try_async(&self, steam: &Steam) -> Result<Option<FileChunk>> {
        let version = self.current_version(steam)?;
        let rest = size_of_existing(steam, &self.name)?.saturating_sub(self.offset);
        let mut data = vec![0; rest.min(self.max_bytes)];
        for (index, part) in data.chunks_mut(MAX_CHUNK_BYTES).enumerate() {
            let offset = self.offset + index * MAX_CHUNK_BYTES;
            if !read_part(steam, &self.name, offset, part).await? {
                return Ok(None);
            }
        }
        // Steam itself can replace a file while the game is suspended.
        if order::version(steam, &self.name) != version {
            return Ok(None);
        }
        Ok(Some(FileChunk {
            is_last: data.len() == rest,
            data: Bytes(data),
            version,
        }))
    }
}

/// Returns false if Steam refuses the read or does not answer it.
async fn read_part(
    steam: &Steam,
    name: &FileName,
    offset: usize,
    buffer: &mut [u8],
) -> Result<bool> {
    let (api, length) = (steam.remote_storage, buffer.len() as u32);
    let asked = steam.call(|| api.file_read_async(name, offset as u32, length));
    let answer = match steam.within(ANSWER_TIME, asked).await {
        Err(error) if matches!(error.code, "Refused" | "Timeout") => return Ok(false),
        answered => answered?,
    };
    check(answer.m_eResult, &format!("{name} was not read"))?;
    if answer.m_cubRead == length && api.file_read_async_complete(answer.m_hFileReadAsync, buffer) {
        Ok(true)
    } else {
        Err(cut_short(name))
    }
}

fn cut_short(name: &FileName) -> Error {
    Error::io(format!(
        "Steam handed over only a part of {name}. Try again."
    ))
}

#[manager("cloud")]
impl Reads {
    /// Reads a whole cloud file. The result includes all earlier writes and no later ones. An empty file
    /// gives an empty Buffer.
    ///
    /// @throws `NotFound` if there is no such file.
    /// @example
    /// ```js
    /// if (steam.cloud.exists('save.json')) {
    ///   const saved = JSON.parse((await steam.cloud.read('save.json')).toString())
    /// }
    /// ```
    #[no_timeout]
    pub async fn read(steam: &Steam, name: FileName) -> Result<Bytes> {
        Ok(Request::whole(name).read(steam).await?.data)
    }

    /// Reads a whole cloud file like `read`, but blocks until it is done.
    ///
    /// @throws `NotFound` if there is no such file.
    pub fn read_sync(steam: &Steam, name: FileName) -> Result<Bytes> {
        order::catch_up(steam, Some(&name), Access::Look);
        Ok(Request::whole(name).read_blocking(steam)?.data)
    }
}
