//! A stand-in for Valve's library that plays Steam for tests.
//!
//! It has Valve's file name and Valve's flat C API, so the same addon binary runs on it and on Steam. The addon has
//! no branch for it. It never contacts Valve.
//!
//! # Two ways in
//!
//! ```text
//! game ── addon ── Valve's C API ── core::entry ───┐
//!                                                  ├── Client ── features ── World (SQLite)
//! test ── lib/simulator ── JSON ─── core::control ─┘
//! ```
//!
//! The one library is loaded twice over: the system binds the addon to it, and Node loads it as an addon of its own.
//! Both ways take the one lock, `core::seats::SEATS`, and hold it until they return. So the code here is never
//! concurrent within a process, although the addon calls it from several threads. It starts no thread.
//! Whatever happens "later" happens in a frame, when the addon's pump asks for callbacks. Only the server browser
//! calls the game's own code, as Steam's does, and the lock is free meanwhile.
//!
//! # Models
//!
//! `steam-abi` generates an export for each of Valve's functions. An export converts its arguments and calls the
//! *model*: the function of the same name on the same interface.
//!
//! ```text
//! impl UserStats {
//!     pub fn store_stats(client: &mut Client) -> Result<bool> { ... }
//! }
//! ```
//!
//! A model needs no registration. An export without one aborts the process with its name, because a guessed answer
//! would let a test pass that proves nothing. A model plays Steam's own failures by returning what Steam would. An
//! `Err` means that the simulator itself is in trouble: it is printed, and the call returns false or a bad handle.
//!
//! A model sends a callback with `client.post`, and the result of an asynchronous call with `client.answer`.
//! `core::dispatch` holds both back until the latency has passed and a frame has run.
//!
//! # Controls
//!
//! A *control* plays something outside the game, such as a friend's invite or a lost connection, or lets a test look
//! at what the game did. One documented function declares it:
//!
//! ```text
//! /// The player turns Steam Cloud on or off for their whole account.
//! #[control(Cloud)]
//! fn set_cloud_enabled(client: &mut Client, enabled: bool) -> Result<()> { ... }
//! ```
//!
//! That is `sim.setCloudEnabled(enabled)`. Serde checks its arguments, and `schemars` describes the same types in
//! `core::table`. From that table, `npm run types` writes `lib/simulator/controls.ts` and
//! `docs/reference/simulator-controls.md`. `#[app_options]` does the same for the options of `simulate({ app })`. The doc
//! comments of both, and of the types that they use, are therefore written for users.
//!
//! A control that acts on the player's own client, and not on the world, is declared `#[control(Cloud, local)]`.
//! `features::pokes` then carries it to the process that has the player's game.
//!
//! # State
//!
//! | Where | What | Lasts |
//! |---|---|---|
//! | `World` | What Steam's servers know: players, stats, files, lobbies | As long as its folder |
//! | `Client` | This player's Steam client: its clock, its connection, its queue of callbacks | From `simulate()` to `close()` |
//! | `client.features` | Each feature's memory: handles, caches, the device | The same, but its `start` or `stop` hook clears what belongs to one run of the game |
//!
//! A process has a `Client` for each of its players, and `core::seats` says how a call finds the right one. Clients
//! that open the same folder share one world, and so play together, in one process or in several. The tables are a
//! released format: `core::world` says how to change one.
//!
//! # Features
//!
//! `core/` is the machinery, and models only the life of the client. Each module of `features/` is one part of Steam,
//! with its models, controls, tables and state. Its `Feature` names its hooks. Features stand in layers: one calls
//! only lower ones, and reaches a higher one through a hook.
//!
//! # As awkward as Steam
//!
//! A kind simulator would hide faults that players then meet. So:
//!
//! - Answers come late, and never inside the call that asked for them.
//! - A freed callback and a replaced string are overwritten, so that a late read finds nonsense.
//! - Data that Steam offers only inside a callback is gone once that callback is freed.
//! - Text is cut to fit its buffer, even inside a character.
//! - Handles from `Client::new_handle` are above 2^53, so a trip through a JavaScript number spoils them.
//! - Open handles are counted, for `getOpenHandles`.
//! - A call outside a session, or a callback that is freed twice, aborts the process.
//!
//! Chance comes only from `client.random`, which `simulate({ seed })` seeds, so that a test can be repeated.

// The `inventory` crate, which collects the controls, names a system that this compiler does not know.
#![allow(unexpected_cfgs)]
// In a test build `#[napi]` exports nothing, so all that only JavaScript reaches looks unused.
#![cfg_attr(test, allow(dead_code))]

mod core;
mod features;

#[allow(warnings, clippy::all, clippy::undocumented_unsafe_blocks)]
mod exports {
    use crate::core::{Client, Result, entry::*};
    use steam_abi::*;

    steam_abi::define_exports!();
}

/// All that a feature needs.
mod prelude {
    pub use crate::{core::*, exports::*};
    pub use rusqlite::params;
    pub use schemars::JsonSchema;
    pub use serde::{Deserialize, Serialize};
    pub use steam_abi::*;
    pub use steam_macros::{app_options, control};
}
