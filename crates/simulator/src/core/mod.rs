mod activity;
mod blocking;
mod call_log;
mod client;
mod control;
mod dispatch;
pub mod entry;
mod error;
mod faults;
mod files;
mod options;
mod quirks;
mod seats;
mod session;
pub mod table;
mod temporary;
mod values;
mod world;

pub use client::{Client, Feature, fill_bytes, fill_text};
pub use entry::GameCall;
pub use error::{Error, Result};
pub use faults::Failure;
pub use files::{as_text, decode_json, member};
pub use options::{AppOptions, OptionKeys};
pub use values::{BigId, Blob, Bytes, Counts, FilePath, Patch, choice_schema, parse};
pub use world::World;

pub const FEATURE: Feature = Feature {
    tables: world::TABLES,
    ..Feature::NONE
};
