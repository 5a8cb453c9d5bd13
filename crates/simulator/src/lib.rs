//! A stand-in for Valve's library, with its file name and flat C API, that plays Steam for tests.
//!
//! `core/` is the machinery. Each of `features/` models a part of Steam: a function of Valve's is modelled by
//! an associated function on its interface, as in `impl UserStats { pub fn store_stats(client: &mut Client) }`.

// The `inventory` crate, which collects the controls, names a system that this compiler does not know.
#![allow(unexpected_cfgs)]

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
    pub use serde::Deserialize;
    pub use steam_abi::*;
    #[allow(unused_imports)]
    pub use {
        schemars::JsonSchema,
        serde::Serialize,
        steam_macros::{app_options, control},
    };
}
