//! Steamworks for Node and Electron. `docs/architecture.md` is the map.

// A test build exports nothing to Node, so most of the crate is out of its reach.
#![cfg_attr(test, allow(dead_code))]

mod exports;
mod managers;
mod runtime;
mod surface;
