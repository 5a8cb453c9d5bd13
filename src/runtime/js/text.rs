//! Text and bytes.

use super::{FromJs, Js, Mismatch, Read, Shape, ToJs, Value};
use std::{
    borrow::Cow,
    ffi::{CStr, CString},
    fmt,
    ops::Range,
};
use steam_abi::AsText;

/// A string as UTF-8, if that keeps it exactly.
fn exact_utf8(value: Value, expected: &str) -> Read<Vec<u8>> {
    let bytes = value.utf8().ok_or_else(|| Mismatch::new(expected, value))?;
    let has_replacement =
        !bytes.is_ascii() && bytes.windows(3).any(|three| three == "\u{fffd}".as_bytes());
    if has_replacement
        && value
            .utf16()
            .is_none_or(|units| String::from_utf16(&units).is_err())
    {
        return Err(Mismatch::because(
            "holds half of a surrogate pair, which UTF-8 cannot store".into(),
        ));
    }
    Ok(bytes)
}

/// A string argument for Steam, of `MIN` to `MAX` bytes without its NUL.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Text<const MIN: usize = 0, const MAX: usize = { i32::MAX as usize }>(CString);

impl<const MIN: usize, const MAX: usize> Text<MIN, MAX> {
    /// For text that Steam gave, which has no NUL and needs no limits.
    pub fn from_steam(text: String) -> Self {
        Self(CString::new(text).unwrap_or_default())
    }

    pub fn as_str(&self) -> Cow<'_, str> {
        self.0.to_string_lossy()
    }
}

impl<const MIN: usize, const MAX: usize> FromJs for Text<MIN, MAX> {
    const SHAPE: Shape = Shape::String;
    fn from_js(value: Value) -> Read<Self> {
        Self::checked(exact_utf8(value, "a string")?)
    }
}

impl<const MIN: usize, const MAX: usize> Text<MIN, MAX> {
    fn checked(bytes: Vec<u8>) -> Read<Self> {
        if !(MIN..=MAX).contains(&bytes.len()) {
            return Err(Mismatch::because(match bytes.len() {
                0 => "must not be empty".into(),
                length => format!("must be {MIN} to {MAX} bytes long as UTF-8, but is {length}"),
            }));
        }
        CString::new(bytes)
            .map(Self)
            .map_err(|_| Mismatch::because("must not contain a NUL character".into()))
    }
}

impl<const MIN: usize, const MAX: usize> AsText for Text<MIN, MAX> {
    fn as_text(&self) -> &CStr {
        &self.0
    }
}

/// In quotes, for messages.
impl<const MIN: usize, const MAX: usize> fmt::Display for Text<MIN, MAX> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "'{}'", self.as_str())
    }
}

/// A [`Text`] that people read and programs do not, such as a title. It may come from another player, or
/// from `slice()`. So a NUL or half a surrogate pair becomes U+FFFD, where a `Text` would be refused.
#[derive(Clone, Default)]
pub struct Prose<const MIN: usize = 0, const MAX: usize = { i32::MAX as usize }>(
    pub Text<MIN, MAX>,
);

impl<const MIN: usize, const MAX: usize> FromJs for Prose<MIN, MAX> {
    const SHAPE: Shape = Shape::String;
    fn from_js(value: Value) -> Read<Self> {
        let bytes = value
            .utf8()
            .ok_or_else(|| Mismatch::new("a string", value))?;
        let text = String::from_utf8_lossy(&bytes).replace('\0', "\u{fffd}");
        Text::checked(text.into_bytes()).map(Self)
    }
}

impl<const MIN: usize, const MAX: usize> AsText for Prose<MIN, MAX> {
    fn as_text(&self) -> &CStr {
        self.0.as_text()
    }
}

impl<const MIN: usize, const MAX: usize> From<Prose<MIN, MAX>> for Text<MIN, MAX> {
    fn from(prose: Prose<MIN, MAX>) -> Self {
        prose.0
    }
}

impl ToJs for String {
    const SHAPE: Shape = Shape::String;
    fn to_js(&self, js: Js) -> Value {
        js.string(self)
    }

    fn held_bytes(&self) -> usize {
        self.len()
    }
}

/// A string that many items of a long list have in common. With one copy of it, collecting garbage is quicker.
#[derive(Clone)]
pub struct Common(pub String);

impl ToJs for Common {
    const SHAPE: Shape = Shape::String;
    fn to_js(&self, js: Js) -> Value {
        js.shared_string(&self.0)
    }

    fn held_bytes(&self) -> usize {
        self.0.len()
    }
}

/// For `#[derive(Choice)]`.
pub fn choose<T: Copy>(value: Value, choices: &[(&str, T)]) -> Read<T> {
    let mut buffer = [0; 128];
    let text = value.short_utf8(&mut buffer);
    let chosen = choices
        .iter()
        .find(|(name, _)| text == Some(name.as_bytes()));
    chosen.map(|(_, choice)| *choice).ok_or_else(|| {
        let names: Vec<_> = choices
            .iter()
            .map(|(name, _)| format!("'{name}'"))
            .collect();
        Mismatch::new(&format!("one of {}", names.join(", ")), value)
    })
}

/// In: a `Uint8Array` or a string, copied at once so that the caller may reuse it. Out: a `Buffer`.
#[derive(Clone, Default)]
pub struct Bytes(pub Vec<u8>);

impl FromJs for Bytes {
    const SHAPE: Shape = Shape::Bytes;
    fn from_js(value: Value) -> Read<Self> {
        value
            .bytes()
            .map_or_else(
                || exact_utf8(value, "a string or a Uint8Array that is not detached"),
                Ok,
            )
            .map(Self)
    }
}

impl ToJs for Bytes {
    const SHAPE: Shape = Shape::Bytes;
    fn to_js(&self, js: Js) -> Value {
        js.buffer(&self.0)
    }

    fn slicing(&self) -> Option<(usize, usize)> {
        Some((self.0.len(), 256 << 10))
    }

    fn slice_to_js(&self, js: Js, range: Range<usize>) -> Value {
        js.buffer(self.0.get(range).unwrap_or_default())
    }

    fn held_bytes(&self) -> usize {
        self.0.len()
    }
}
