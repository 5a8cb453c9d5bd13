//! Writes a whole file.

use super::{FileName, MAX_CHUNK_BYTES, MAX_FILE_BYTES, Upload, order, quota};
use crate::runtime::*;
use steam_abi::EResult;

pub fn check_size(name: &FileName, size: usize) -> Result<()> {
    if size <= MAX_FILE_BYTES {
        return Ok(());
    }
    Err(Error::like(
        EResult::LimitExceeded,
        format!("{name} would have {size} bytes, and a cloud file can have 200 MiB."),
    ))
}

/// Steam says only `false`. It tells the quota of bytes, but not the quota of files.
pub fn explain_failure(steam: &Steam, name: &FileName, size: usize) -> Error {
    let api = steam.remote_storage;
    let failed = format!("{name} was not written, and any earlier version is whole");
    let exists = api.file_exists(name);
    match quota(steam) {
        Err(_) => Error::refused(format!(
            "{failed}. Is Steam Cloud set up for the app in Steamworks, or in `app.cloud` on the simulator?"
        )),
        Ok(quota) => {
            let (available, total, files) = (
                quota.available_bytes,
                quota.total_bytes,
                api.get_file_count(),
            );
            let figures = format!(
                "It needs {size} bytes, the byte quota has {available} of {total} left, and {files} files count against \
                 the file-count quota. Delete files, or raise both quotas in Steamworks, or in `app.cloud` on the simulator."
            );
            let replaced = if exists {
                api.get_file_size(name).max(0) as u64
            } else {
                0
            };
            if size as u64 > available.saturating_add(replaced) {
                Error::like(
                    EResult::LimitExceeded,
                    format!("{failed}: the cloud is full. {figures}"),
                )
            } else if !api.file_persisted(name) {
                Error::like(
                    EResult::LimitExceeded,
                    format!("{failed}: most likely there are too many files. {figures}"),
                )
            } else {
                Error::refused(format!(
                    "{failed}. Steam gave no reason; the disk may be full. {figures}"
                ))
            }
        }
    }
}

pub fn write_now(steam: &Steam, name: &FileName, data: &[u8]) -> Result<()> {
    let api = steam.remote_storage;
    if data.len() <= MAX_CHUNK_BYTES {
        let written = api.file_write(name, data);
        order::note_change(steam, name);
        if !data.is_empty() {
            return if written {
                Ok(())
            } else {
                Err(explain_failure(steam, name, data.len()))
            };
        }
        // Valve does not say whether Steam takes an empty write. If it did not, a stream can make the file.
        if written && api.file_exists(name) && api.get_file_size(name) == 0 {
            return Ok(());
        }
    }
    let mut upload = Upload::open(steam, name.clone())?;
    upload.append(data)?;
    upload.commit()
}

/// Not by `FileWriteAsync`: Valve promises no order between that and a later sync write, as from a quit handler.
pub async fn write(steam: &Steam, name: FileName, data: Vec<u8>) -> Result<()> {
    name.check_if_new(steam)?;
    check_size(&name, data.len())?;
    order::change(steam, &name.clone(), move |steam| {
        write_now(steam, &name, &data)
    })
    .await
}
