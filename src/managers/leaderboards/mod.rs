mod boards;
mod entries;
mod upload;

use crate::runtime::*;

pub const PARTS: &[Part] = &[
    boards::Boards::PART,
    upload::Uploads::PART,
    entries::Entries::PART,
];

type BoardName = Text<1, 127>;

const MAX_DETAILS: usize = steam_abi::k_cLeaderboardDetailsMax as usize;
