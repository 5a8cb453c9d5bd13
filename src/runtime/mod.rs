//! What every manager builds on. A manager needs only `use crate::runtime::*`.
//!
//! | Job | Modules |
//! |---|---|
//! | Start and end the session | `lifetime`, `launch`, `server_launch`, `environment`, `link`, `signals` |
//! | Reach Steam | `session`, `interfaces`, `tracing` |
//! | Run a method | `table`, `executor`, `current`, `unwinding` |
//! | Wait | `waiting`, `queue`, `lanes`, `duties`, `limit` |
//! | Our threads | `pump`, `clock`, `liveness`, `crew` |
//! | Answer JavaScript | `port`, `outbox`, `notifier`, `js`, `error` |

mod clock;
mod crew;
mod current;
mod duties;
mod environment;
mod error;
mod executor;
mod image;
mod interfaces;
mod js;
mod lanes;
pub mod launch;
mod lifetime;
mod limit;
pub mod link;
mod liveness;
pub mod local_path;
mod notifier;
mod outbox;
mod port;
mod pump;
mod queue;
pub mod server_launch;
mod session;
pub mod signals;
pub mod table;
mod tracing;
mod unwinding;
mod waiting;

pub use duties::{Flushing, Quitting};
pub use error::{Error, Result, check};
pub use image::Image;
pub use js::*;
pub use lanes::Lane;
pub use launch::Role;
pub use liveness::is_steam_running;
pub use notifier::{Bell, Notifier};
pub use outbox::Overflow;
pub use port::Progress;
pub use pump::Dispatching;
pub use queue::{Queue, Turn};
pub use session::{Frame, ListenersChanged, Lost, Steam, Stopping, Traced};
pub use signals::Guard as SignalGuard;
pub use steam_macros::{Choice, FromJs, ToJs, manager};
pub use table::Part;
pub use waiting::PATIENCE;
