use crate::prelude::*;

pub const FEATURE: Feature = Feature::NONE;

#[derive(Default)]
pub struct State {}
