mod direct_input;
mod sessions;

use crate::runtime::*;

pub const PARTS: &[Part] = &[sessions::Sessions::PART, direct_input::DirectInput::PART];
