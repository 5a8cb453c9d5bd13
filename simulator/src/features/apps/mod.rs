mod launch;

use crate::prelude::*;
use launch::set_launch_parameters;

pub const FEATURE: Feature = Feature { commands: commands![set_launch_parameters(parameters)], ..Feature::NONE };

#[derive(Default)]
pub struct State {
    launch: launch::Parameters,
}
