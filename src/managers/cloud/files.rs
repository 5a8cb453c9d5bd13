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
    /// The name to pass to `read`. It is `null` for an Auto-Cloud file: one that Steam syncs from a folder
    /// that is set in Steamworks.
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
    /// Returns all of the player's cloud files for this game.
    ///
    /// @example
    /// ```js
    /// const saves = steam.cloud.list().filter(({ name }) => name.endsWith('.json'))
    /// ```
    pub fn list(steam: &Steam, options: CloudListOptions) -> Vec<CloudFile> {
        order::catch_up(steam, None, Access::Look);
        if options.keep_case {
            list_in_own_case(steam)
        } else {
            list(steam)
        }
    }

    /// Returns the size and the modification time of a cloud file.
    ///
    /// @throws `NotFound` if there is no such file.
    pub fn get_info(steam: &Steam, name: FileName) -> Result<CloudFile> {
        order::catch_up(steam, Some(&name), Access::Look);
        Ok(describe(
            steam,
            &name,
            name.key(),
            size_of_existing(steam, &name)?,
        ))
    }

    /// Returns true if the cloud file exists, even if it is empty.
    pub fn exists(steam: &Steam, name: FileName) -> bool {
        order::catch_up(steam, Some(&name), Access::Look);
        steam.remote_storage.file_exists(&name)
    }

    /// Deletes a file from this computer and from the cloud. Returns false if there was no such file.
    ///
    /// @throws `Refused` if Steam does not delete it, such as while it is in use.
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
    ///
    /// @throws `NotFound` if there is no such file.
    /// @throws `Refused` if Steam keeps the file in the cloud.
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

    /// Emitted when files changed while the game was suspended, such as when the player continued on another
    /// computer. Load them again. Dynamic Cloud Sync must be switched on in Steamworks.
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
