//! A stat's value, which is of one of two types.

use crate::runtime::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Stat {
    Integer(i32),
    Float(f32),
}

impl Stat {
    /// Steam has no call for a stat's type, but refuses to read it as the other one.
    pub fn read_with(
        integer: impl FnOnce(&mut i32) -> bool,
        float: impl FnOnce(&mut f32) -> bool,
    ) -> Option<Self> {
        let (mut as_integer, mut as_float) = (0, 0.0);
        if integer(&mut as_integer) {
            Some(Self::Integer(as_integer))
        } else {
            float(&mut as_float).then_some(Self::Float(as_float))
        }
    }

    pub fn value(self) -> f64 {
        match self {
            Self::Integer(value) => value.into(),
            Self::Float(value) => value.into(),
        }
    }

    /// `value` as this stat's type, if it fits. `argument` is where it came from.
    pub fn changed_to(self, value: f64, name: &Text<1, 127>, argument: &str) -> Result<Self> {
        let unfit = |kind| {
            Error::invalid(format!(
                "{argument} would make {name} {value}, but it is {kind}."
            ))
        };
        match self {
            Self::Integer(_) if value.fract() != 0.0 => Err(unfit("an integer stat").hint(
                "On the simulator, the type is guessed where a JSON schema has none: state it in \
                 app.stats with type: 'float', or give Steam's binary schema.",
            )),
            Self::Integer(_) if f64::from(value as i32) != value => {
                Err(unfit("an integer stat, from -2147483648 to 2147483647"))
            }
            Self::Float(_) if !(value as f32).is_finite() => Err(unfit("a 32-bit float")),
            Self::Integer(_) => Ok(Self::Integer(value as i32)),
            Self::Float(_) => Ok(Self::Float(value as f32)),
        }
    }
}
