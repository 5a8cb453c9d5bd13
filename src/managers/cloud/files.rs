//! What is known about files, and removing them.

use crate::managers::shared::files::{
    CloudFile, FileName, MAX_FILES, describe, list, list_in_own_case,
    order::{self, Access},
    size_of_existing,
};
use crate::runtime::*;
use steam_abi::*;

#[derive(Choice, Clone, Copy)]
#[js(steam = ERemoteStorageLocalFileChange)]
pub enum FileChangeType {
    #[js(steam = FileUpdated)]
    Updated,
    #[js(steam = FileDeleted)]
    Deleted,
    Unknown,
}

#[derive(ToJs)]
pub struct FileChange {
    r#type: FileChangeType,
    /// The name to read the file by, or `null` for an Auto-Cloud file.
    name: Option<String>,
    /// The absolute path of an Auto-Cloud file.
    path: Option<String>,
}

#[derive(ToJs)]
pub struct CloudChange {
    files: Vec<FileChange>,
}

#[derive(FromJs)]
pub struct CloudListOptions {
    /// Returns each name as Steam lists it, which is usually the case that the file was made with.
    /// Default: false, for lower case.
    #[js(default)]
    keep_case: bool,
}

fn read_change(steam: &Steam, index: i32) -> Option<FileChange> {
    let (mut change, mut path_type) = Default::default();
    let text = steam
        .remote_storage
        .get_local_file_change(index, &mut change, &mut path_type)?;
    let (name, path) = if path_type == ERemoteStorageFilePathType::Absolute {
        (None, Some(text))
    } else {
        (Some(text.to_lowercase()), None)
    };
    Some(FileChange {
        r#type: change.into(),
        name,
        path,
    })
}

#[manager("cloud")]
impl Files {
    /// Every file that the player has for this app.
    pub fn list(steam: &Steam, options: CloudListOptions) -> Vec<CloudFile> {
        order::catch_up(steam, None, Access::Look);
        if options.keep_case {
            list_in_own_case(steam)
        } else {
            list(steam)
        }
    }

    /// One file's size and time. A missing one is `NotFound`.
    pub fn get_info(steam: &Steam, name: FileName) -> Result<CloudFile> {
        order::catch_up(steam, Some(&name), Access::Look);
        Ok(describe(
            steam,
            &name,
            name.key(),
            size_of_existing(steam, &name)?,
        ))
    }

    /// Whether the file is there, even if it is empty.
    pub fn exists(steam: &Steam, name: FileName) -> bool {
        order::catch_up(steam, Some(&name), Access::Look);
        steam.remote_storage.file_exists(&name)
    }

    /// Deletes a file here and in the cloud. Gives false if there was none.
    pub fn delete(steam: &Steam, name: FileName) -> Result<bool> {
        order::catch_up(steam, Some(&name), Access::Change);
        if !steam.remote_storage.file_exists(&name) {
            return Ok(false);
        }
        let deleted = steam.remote_storage.file_delete(&name);
        order::note_change(steam, &name);
        if deleted {
            Ok(true)
        } else {
            Err(Error::refused(format!(
                "Steam did not delete {name}. Is it in use?"
            )))
        }
    }

    /// Removes a file from the cloud, which frees its quota, but keeps it readable on this computer.
    /// Writing it again puts it back.
    pub fn forget(steam: &Steam, name: FileName) -> Result<()> {
        order::catch_up(steam, Some(&name), Access::Change);
        let is_done = !Self::get_info(steam, name.clone())?.persisted
            || steam.remote_storage.file_forget(&name);
        if is_done {
            Ok(())
        } else {
            Err(Error::refused(format!("Steam did not forget {name}.")))
        }
    }

    /// Files changed while the game was suspended, as when the player went on at another computer. Load them anew.
    /// It needs Dynamic Cloud Sync to be switched on in Steamworks.
    #[event]
    fn changed(steam: &Steam, _: &RemoteStorageLocalFileChange_t) -> Option<CloudChange> {
        let count = steam
            .remote_storage
            .get_local_file_change_count()
            .min(MAX_FILES);
        Some(CloudChange {
            files: (0..count)
                .filter_map(|index| read_change(steam, index))
                .collect(),
        })
    }
}
