//! What every manager builds on. A manager needs only `use crate::runtime::*`.

mod error;
mod executor;
mod image;
mod js;
mod lifetime;
pub mod link;
pub mod local_path;
mod port;
mod pump;
mod session;
pub mod table;
mod waiting;

pub use error::{Error, Result, check};
pub use image::Image;
pub use js::*;
pub use port::{Notifier, Progress};
pub use session::{
    Frame, Leaving, ListenersChanged, Lost, Steam, Stopping, Traced, is_steam_running,
};
pub use steam_macros::{Choice, FromJs, ToJs, manager};
pub use table::Part;
pub use waiting::{PATIENCE, Queue};
