mod dlc;
mod install;
mod launch;
mod ownership;

use crate::runtime::*;

pub const PARTS: &[Part] = &[
    launch::Launch::PART,
    ownership::Ownership::PART,
    install::Install::PART,
    dlc::Addons::PART,
];

/// Far above the DLC, depots or branches of any game. A larger count is a corrupt answer.
const MAX_COUNT: i32 = 4096;
