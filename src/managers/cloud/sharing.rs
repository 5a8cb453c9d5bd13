//! Files that other players can download.

use crate::{
    managers::shared::files::{FileName, TransferProgress, download_shared, share},
    runtime::*,
};

#[manager("cloud")]
impl Sharing {
    /// Publishes a file as it is now, and gives the id by which any player can download it.
    #[no_timeout]
    pub async fn share(steam: &Steam, name: FileName) -> Result<Id> {
        share(steam, name).await
    }

    /// A file that any player has shared.
    #[no_timeout]
    pub async fn download_shared(
        steam: &Steam,
        shared_id: Id,
        progress: Progress<TransferProgress>,
    ) -> Result<Bytes> {
        download_shared(steam, shared_id, progress).await
    }
}
