mod files;
mod name;
mod order;
mod read;
mod settings;
mod sharing;
mod streams;
mod write;

pub use sharing::{TransferProgress, download_shared, share_bytes};

use crate::runtime::*;
use name::FileName;

pub const PARTS: &[Part] = &[
    write::Writes::PART,
    read::Reads::PART,
    files::Files::PART,
    sharing::Sharing::PART,
    settings::Settings::PART,
    streams::Streams::PART,
    order::Order::PART,
];

/// The most that Steam moves in one call.
const MAX_CHUNK_BYTES: usize = 100 << 20;
const MAX_FILE_BYTES: usize = 200 << 20;

/// Steam reads a missing file like an empty one, so ask first.
fn size_of_existing(steam: &Steam, name: &FileName) -> Result<usize> {
    if !steam.remote_storage.file_exists(name) {
        return Err(Error::not_found(format!(
            "the player's cloud has no file {name}."
        )));
    }
    let size = usize::try_from(steam.remote_storage.get_file_size(name));
    size.map_err(|_| Error::io(format!("Steam gave a negative size for {name}.")))
}
