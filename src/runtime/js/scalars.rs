//! Booleans, numbers, ids and times. Nothing is rounded or coerced on the way in.

use super::{FromJs, Js, Mismatch, Read, Shape, ToJs, Value};
use steam_abi::CSteamID;

impl ToJs for () {
    const SHAPE: Shape = Shape::Void;
    fn to_js(&self, js: Js) -> Value {
        js.undefined()
    }
}

impl FromJs for bool {
    const SHAPE: Shape = Shape::Boolean;
    fn from_js(value: Value) -> Read<Self> {
        value
            .boolean()
            .ok_or_else(|| Mismatch::new("true or false", value))
    }
}

impl ToJs for bool {
    const SHAPE: Shape = Shape::Boolean;
    fn to_js(&self, js: Js) -> Value {
        js.boolean(*self)
    }
}

fn integer(value: Value, min: f64, max: f64) -> Read<f64> {
    let number = value
        .number()
        .filter(|number| number.fract() == 0.0 && (min..=max).contains(number));
    number.ok_or_else(|| Mismatch::new(&format!("an integer from {min} to {max}"), value))
}

macro_rules! integers_from_js {
    ($($integer:ty)*) => {$(
        impl FromJs for $integer {
            const SHAPE: Shape = Shape::Integer;
            fn from_js(value: Value) -> Read<Self> {
                Ok(integer(value, Self::MIN.into(), Self::MAX.into())? as Self)
            }
        }
    )*};
}
integers_from_js!(u8 u16 u32 i32);

macro_rules! floats_from_js {
    ($($float:ty: $expected:literal),*) => {$(
        impl FromJs for $float {
            const SHAPE: Shape = Shape::Number;
            fn from_js(value: Value) -> Read<Self> {
                let number = value.number().map(|number| number as Self);
                number.filter(|number| number.is_finite()).ok_or_else(|| Mismatch::new($expected, value))
            }
        }
    )*};
}
floats_from_js!(f64: "a finite number", f32: "a finite number that fits a 32-bit float");

macro_rules! numbers_to_js {
    ($shape:ident: $($number:ty)*) => {$(
        impl ToJs for $number {
            const SHAPE: Shape = Shape::$shape;
            fn to_js(&self, js: Js) -> Value {
                js.number(*self as f64)
            }
        }
    )*};
}
// A `u64` is a count or a size. An id is an `Id`.
numbers_to_js!(Integer: u8 u16 u32 u64 usize i32 i64);
numbers_to_js!(Number: f32 f64);

/// An integer argument within limits.
#[derive(Clone, Copy)]
pub struct Int<const MIN: i32, const MAX: i32 = { i32::MAX }>(pub i32);

impl<const MIN: i32, const MAX: i32> FromJs for Int<MIN, MAX> {
    const SHAPE: Shape = Shape::Integer;
    fn from_js(value: Value) -> Read<Self> {
        Ok(Self(integer(value, MIN.into(), MAX.into())? as i32))
    }
}

/// A 64-bit id, which JavaScript gets as a decimal string.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(pub u64);

impl From<CSteamID> for Id {
    fn from(id: CSteamID) -> Self {
        Self(id.0)
    }
}

impl FromJs for Id {
    const SHAPE: Shape = Shape::Id;
    fn from_js(value: Value) -> Read<Self> {
        const MAX_SAFE_INTEGER: f64 = 9_007_199_254_740_991.0;
        let id = match value.short_utf8(&mut [0; 128]) {
            Some(digits) if digits.iter().all(u8::is_ascii_digit) => str::from_utf8(digits)
                .ok()
                .and_then(|text| text.parse().ok()),
            Some(_) => None,
            None => value.bigint().or_else(|| {
                integer(value, 0.0, MAX_SAFE_INTEGER)
                    .ok()
                    .map(|id| id as u64)
            }),
        };
        id.map(Self).ok_or_else(|| {
            Mismatch::new(
                "a 64-bit id as a decimal string, a bigint or a safe integer",
                value,
            )
        })
    }
}

impl ToJs for Id {
    const SHAPE: Shape = Shape::Id;
    fn to_js(&self, js: Js) -> Value {
        js.string(&self.0.to_string())
    }
}

/// Seconds since 1970, which JavaScript gets as a `Date`.
#[derive(Clone, Copy)]
pub struct Time(pub i64);

impl Time {
    /// Steam gives 0 for "never" and for "not known".
    pub fn known(seconds: impl Into<i64>) -> Option<Self> {
        Some(seconds.into())
            .filter(|&seconds| seconds > 0)
            .map(Self)
    }
}

/// Steam takes times as 32 bits without a sign.
impl FromJs for Time {
    const SHAPE: Shape = Shape::Date;
    fn from_js(value: Value) -> Read<Self> {
        let seconds = value
            .date()
            .map(|time| time / 1000.0)
            .filter(|seconds| (0.0..=u32::MAX.into()).contains(seconds));
        seconds
            .map(|seconds| Self(seconds as i64))
            .ok_or_else(|| Mismatch::new("a Date from 1970 to 2105", value))
    }
}

impl ToJs for Time {
    const SHAPE: Shape = Shape::Date;
    fn to_js(&self, js: Js) -> Value {
        js.date(self.0 as f64 * 1000.0)
    }
}
