//! The server browser: a game's view of the dedicated servers that it can join.

mod address;
mod filters;
mod item;
mod joining;
mod lists;
mod one_server;
mod query;
mod responses;
mod saved;

use crate::runtime::Part;

pub const PARTS: &[Part] = &[
    lists::Lists::PART,
    one_server::OneServer::PART,
    saved::Saved::PART,
    joining::Joining::PART,
    query::Queries::PART,
];
