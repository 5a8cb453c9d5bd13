mod avatars;
mod chat;
mod following;
mod groups;
mod joining;
mod people;
mod presence;
mod profile_items;

use crate::runtime::*;

pub const PARTS: &[Part] = &[
    people::People::PART,
    avatars::Avatars::PART,
    presence::Presence::PART,
    joining::Joining::PART,
    groups::Groups::PART,
    following::Following::PART,
    chat::Chat::PART,
    profile_items::ProfileItems::PART,
];
