//! Steamworks for Node and Electron. `docs/architecture.md` is the map.

mod exports;
mod managers;
mod runtime;
mod surface;
