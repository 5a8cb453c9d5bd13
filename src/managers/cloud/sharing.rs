//! Files that other players can download.

use crate::{
    managers::shared::files::{FileName, TransferProgress, download_shared, share},
    runtime::*,
};

#[manager("cloud")]
impl Sharing {
    /// Publishes a cloud file as it is now. Returns an id that any player can pass to `downloadShared`.
    ///
    /// @throws `NotFound` if there is no such file.
    /// @throws `NoConnection` if Steam is offline.
    #[no_timeout]
    pub async fn share(steam: &Steam, name: FileName) -> Result<Id> {
        share(steam, name).await
    }

    /// Downloads a file that any player has published with `share`.
    ///
    /// @throws `FileNotFound` if no shared file has that id.
    /// @throws `NoConnection` if Steam is offline.
    #[no_timeout]
    pub async fn download_shared(
        steam: &Steam,
        shared_id: Id,
        progress: Progress<TransferProgress>,
    ) -> Result<Bytes> {
        download_shared(steam, shared_id, progress).await
    }
}
