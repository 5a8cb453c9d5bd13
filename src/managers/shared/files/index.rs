//! What Steam knows of the player's files, without opening one.

use super::FileName;
use crate::runtime::*;

#[derive(ToJs)]
pub struct CloudFile {
    /// The file's name, in lower case unless `keepCase` was given. Steam ignores the case of names.
    pub name: String,
    /// The file's size in bytes.
    size: usize,
    modified_at: Option<Time>,
    /// True if the file is stored in the cloud. It is false for a file that is only on this computer, such as
    /// after `forget`.
    pub persisted: bool,
}

/// Steam allows 10,000 files. A far larger count is a corrupt answer.
pub const MAX_FILES: i32 = 1_000_000;

pub fn describe(steam: &Steam, name: &FileName, listed_name: String, size: usize) -> CloudFile {
    let api = steam.remote_storage;
    CloudFile {
        name: listed_name,
        size,
        modified_at: Time::known(api.get_file_timestamp(name)),
        persisted: api.file_persisted(name),
    }
}

pub fn list(steam: &Steam) -> Vec<CloudFile> {
    let mut files = list_in_own_case(steam);
    for file in &mut files {
        file.name = file.name.to_lowercase();
    }
    files
}

/// Valve's header promises lower case, but Steam's index keeps the case that a file was made with.
pub fn list_in_own_case(steam: &Steam) -> Vec<CloudFile> {
    let listed = |index| {
        let mut size = 0;
        let name = steam
            .remote_storage
            .get_file_name_and_size(index, &mut size)
            .filter(|name| !name.is_empty())?;
        Some(describe(
            steam,
            &FileName(Text::from_steam(name.clone())),
            name,
            size.max(0) as usize,
        ))
    };
    (0..steam.remote_storage.get_file_count().min(MAX_FILES))
        .filter_map(listed)
        .collect()
}

/// Steam reads a missing file like an empty one, so ask first.
pub fn size_of_existing(steam: &Steam, name: &FileName) -> Result<usize> {
    if !steam.remote_storage.file_exists(name) {
        return Err(Error::not_found(format!(
            "the player's cloud has no file {name}."
        )));
    }
    let size = usize::try_from(steam.remote_storage.get_file_size(name));
    size.map_err(|_| Error::io(format!("Steam gave a negative size for {name}.")))
}

#[derive(ToJs)]
pub struct CloudQuota {
    /// How many bytes the player may store for this game.
    pub total_bytes: u64,
    pub available_bytes: u64,
}

pub fn quota(steam: &Steam) -> Result<CloudQuota> {
    let (mut total_bytes, mut available_bytes) = (0, 0);
    if !steam
        .remote_storage
        .get_quota(&mut total_bytes, &mut available_bytes)
    {
        return Err(Error::refused(
            "Steam gave no quota. Is Steam Cloud set up for the app in Steamworks, or in `app.cloud` on the simulator?",
        ));
    }
    Ok(CloudQuota {
        total_bytes,
        available_bytes,
    })
}
