//! The addon: Steamworks for Node and Electron. `docs/contributing/architecture.md` is the map of the whole project.
//!
//! # The parts
//!
//! - `managers` is the public API, and holds all that knows about Steam's features. A manager is an `impl`
//!   block under `#[manager]`. Its functions take and return plain data, and each does a whole job.
//! - `runtime` is what managers build on. It knows no feature, and is handed the table of methods.
//! - `exports` is the few functions that Node sees. The package's TypeScript builds the managers from them.
//! - `surface` offers the overlay's native window, which needs no session.
//! - `app_ticket` decrypts encrypted app tickets, also without a session.
//!
//! # The rules
//!
//! - **Nothing may crash the game.** A panic fails one call. Steam's answers are checked like any other input.
//! - **Nothing may hold up a frame.** A sync method asks only what Steam answers from memory. An async method
//!   starts on the JavaScript thread, so calls reach Steam in program order, and continues on the pump.
//!   A call that blocks runs on a lane.
//! - **Nothing accepted may be lost.** A method that carries the player's data is marked `#[lands]`, and the
//!   session ends only after the game's last exit handler.
//! - **Every handle is freed by a guard.** Aborting a call drops its task, wherever it is waiting.
//! - **There is no branch for the simulator.** It has Valve's file name and C API, so this same binary runs on it.

// A test build exports nothing to Node, so most of the crate is out of its reach.
#![cfg_attr(test, allow(dead_code))]

mod app_ticket;
mod exports;
mod managers;
mod runtime;
mod surface;
