//! The player's cloud files. `cloud` offers them to the game, and `leaderboards` attaches them to scores.

mod index;
mod name;
pub mod order;
mod sharing;
mod upload;
mod write;

pub use index::{
    CloudFile, CloudQuota, MAX_FILES, describe, list, list_in_own_case, quota, size_of_existing,
};
pub use name::FileName;
pub use sharing::{TransferProgress, download_shared, share, share_bytes};
pub use upload::Upload;
pub use write::{check_size, write, write_now};

/// The most that Steam moves in one call.
pub const MAX_CHUNK_BYTES: usize = 100 << 20;

const MAX_FILE_BYTES: usize = 200 << 20;
