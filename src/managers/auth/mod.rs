mod sessions;
mod tickets;

use crate::runtime::*;

pub const PARTS: &[Part] = &[tickets::Tickets::PART, sessions::Sessions::PART];
