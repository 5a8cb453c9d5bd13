mod call_log;
mod client;
mod control;
mod dispatch;
pub mod entry;
mod error;
mod faults;
mod files;
mod patch;
mod session;
mod vdf;
mod world;

pub use client::{AppOptions, Client, Feature, fill_text};
pub(crate) use control::commands;
pub use control::{Blob, Command, parse};
pub use error::{Error, Result};
pub use faults::Failure;
pub use files::{lenient, read_json, read_text};
pub use patch::{Changes, patch};
pub use vdf::Vdf;
pub use world::World;

pub const FEATURE: Feature = Feature {
    tables: world::TABLES,
    commands: session::COMMANDS,
    ..Feature::NONE
};
