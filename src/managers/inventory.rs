use crate::runtime::*;

pub const PARTS: &[Part] = &[];
