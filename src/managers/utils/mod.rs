mod device;
mod filter;
mod keyboard;

use crate::runtime::*;

pub const PARTS: &[Part] = &[
    device::Device::PART,
    keyboard::Keyboard::PART,
    filter::Filter::PART,
];
