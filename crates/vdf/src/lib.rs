//! Reads Valve's KeyValues files (VDF): action manifests, localization files and Steam's schema of stats.
//!
//! ```text
//! file ─┬─ tokens ─ text ─┬─ Vdf ─┬─ Manifest
//!       └─ binary ────────┘       └─ StatsSchema
//! ```
//!
//! [`Vdf`] is a file as a tree of keys. Keys are compared in any case, as Steam compares them, and a
//! key may repeat. Each key remembers its place, so that a message can name the file and the line.
//!
//! # Three kinds of trouble
//!
//! - A *warning* is for something odd that has one reading, such as text in Windows-1252.
//! - *Damage* is broken syntax, such as a lost quote. The text reader still returns what it can make
//!   out, because a player's controller must work even so. A developer's tool refuses the file.
//! - An [`Error`] means that nothing was read.
//!
//! The parser is our own for that reason. The published ones stop at the first fault, and refuse the
//! lone backslashes and conditions that Valve's own files have.
//!
//! # Limits
//!
//! Blocks nest at most 32 deep, and a file has at most 1,000,000 keys. A manifest or a binary file has
//! at most 16 MiB, and another file 64 MiB. Reading stops at the byte that passes a limit.

mod binary;
mod condition;
pub mod file;
mod manifest;
pub mod stats;
mod text;
mod tokens;
mod tree;

pub use manifest::{Action, ActionKind, ActionSet, Manifest};
pub use text::Document;
pub use tree::Vdf;

pub type Result<T> = std::result::Result<T, Error>;

/// Each holds a whole sentence that names the file.
#[derive(Debug)]
pub enum Error {
    NotFound(String),
    Unreadable(String),
    Malformed(String),
}

impl Error {
    pub fn message(&self) -> &str {
        let (Self::NotFound(message) | Self::Unreadable(message) | Self::Malformed(message)) = self;
        message
    }
}
