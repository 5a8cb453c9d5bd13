//! Reads Valve's KeyValues text (VDF), such as action manifests and localization files.
//!
//! [`Vdf`] is a file as a tree of keys. Keys are compared in any case, as Steam compares them, and a
//! key may repeat. Each key remembers its place, so that whoever finds a fault in the content can name
//! the file and the line with [`Vdf::error`]. [`Manifest`] reads Steam Input's actions from that tree.
//!
//! The addon and the simulator both use this crate, and each has its own error type and its own way to
//! read a file. [`Reader`] is where they plug those in.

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
