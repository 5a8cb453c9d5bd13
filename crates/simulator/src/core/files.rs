//! Reads a game's JSON files as people save and type them. `steam_vdf` reads Valve's own formats.

use super::{Error, Result};
use serde_json::Value;

impl From<steam_vdf::Error> for Error {
    fn from(error: steam_vdf::Error) -> Self {
        match error {
            steam_vdf::Error::NotFound(message) => Self::not_found(message),
            steam_vdf::Error::Unreadable(message) => Self::new("IoFailure", message),
            steam_vdf::Error::Malformed(message) => Self::invalid(message),
        }
    }
}

/// The JSON in the file `name`. `expected` is a sentence that says what the file should hold.
pub fn decode_json(
    name: &str,
    bytes: &[u8],
    expected: &str,
    warnings: &mut Vec<String>,
) -> Result<Value> {
    let mut text = steam_vdf::file::decode(name, bytes, warnings);
    let strict_error = match serde_json::from_str(&text) {
        Ok(value) => return Ok(value),
        Err(error) => error,
    };
    // This puts spaces in their place, so lines keep their numbers. It stops at a stray slash,
    // which the parser then reports.
    _ = json_strip_comments::strip(&mut text);
    let error = match serde_json::from_str(&text) {
        Ok(value) => {
            warnings.push(format!(
                "{name}, line {}: JSON allows no comment, and no comma after a last entry. \
                 The file was read, but other tools may refuse it.",
                strict_error.line()
            ));
            return Ok(value);
        }
        Err(error) => error,
    };
    Err(Error::invalid(format!(
        "{name}: this is not JSON: {error}. {expected}"
    )))
}

/// What an object has under a key, in any case. `null` counts as left out.
pub fn member<'a>(object: &'a Value, key: &str) -> Option<&'a Value> {
    let mut members = object.as_object()?.iter();
    let (_, value) = members.find(|(own, _)| own.trim().eq_ignore_ascii_case(key))?;
    Some(value).filter(|value| !value.is_null())
}

/// A string without its quotes, and anything else as JSON.
pub fn as_text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}
