//! Reads Valve's KeyValues text (VDF), such as action manifests and localization files.

mod manifest;
mod tree;

pub use manifest::{Action, ActionKind, ActionSet, Manifest};
pub use tree::Vdf;

use std::path::Path;

/// The error type of whoever reads, which also says how a file becomes text.
pub trait Reader: Sized {
    fn read_text(path: &Path) -> Result<String, Self>;
    fn malformed(message: String) -> Self;
}
