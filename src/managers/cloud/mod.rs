mod files;
mod read;
mod settings;
mod sharing;
mod streams;
mod write;

use crate::runtime::*;

pub const PARTS: &[Part] = &[
    write::Writes::PART,
    read::Reads::PART,
    files::Files::PART,
    sharing::Sharing::PART,
    settings::Settings::PART,
    streams::Streams::PART,
];
