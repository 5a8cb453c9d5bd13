//! Writes a file in parts.

use super::{FileName, MAX_CHUNK_BYTES, order, write};
use crate::runtime::*;

/// A file being written in parts. Until `commit`, the earlier version stays, and dropping this keeps it.
pub struct Upload {
    steam: Steam,
    pub name: FileName,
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
