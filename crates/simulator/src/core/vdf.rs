//! Valve's KeyValues text (VDF), read as the simulator reads every file.

use super::{Error, Result, read_text};
use std::path::Path;

pub type Vdf = steam_vdf::Vdf<Error>;

impl steam_vdf::Reader for Error {
    fn read_text(path: &Path) -> Result<String> {
        read_text(path)
    }

    fn malformed(message: String) -> Self {
        Self::invalid(message)
    }
}
