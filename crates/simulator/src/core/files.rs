//! Reads a game's own files as people save them.

use super::{Error, Result};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use serde::{Deserialize, Deserializer, de::DeserializeOwned, de::Error as _};
use serde_json::Value;
use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

/// Far above the largest real schema.
const MAX_FILE_BYTES: u64 = 64 << 20;

fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let name = path.display();
    let unreadable = |error: io::Error| {
        let code = match error.kind() {
            io::ErrorKind::NotFound => "NotFound",
            _ => "IoFailure",
        };
        Error::new(code, format!("{name} cannot be read: {error}."))
    };
    let file = File::open(path).map_err(unreadable)?;
    let mut bytes = Vec::new();
    // One byte past the limit shows that the file is too large, without reading all of it.
    let mut limited = file.take(MAX_FILE_BYTES + 1);
    limited.read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(Error::invalid(format!("{name} is larger than 64 MiB.")));
    }
    Ok(bytes)
}

/// Returns the encoding, and the length of its byte-order mark.
fn detect_encoding(bytes: &[u8]) -> (&'static Encoding, usize) {
    if let Some(marked) = Encoding::for_bom(bytes) {
        return marked;
    }
    // These files begin with an ASCII character, so a zero byte gives UTF-16 away.
    match bytes {
        [0, _, ..] => (UTF_16BE, 0),
        [_, 0, ..] => (UTF_16LE, 0),
        _ => (UTF_8, 0),
    }
}

/// UTF-8 or UTF-16, with or without a byte-order mark.
pub fn read_text(path: &Path) -> Result<String> {
    let bytes = read_bytes(path)?;
    let (encoding, mark_length) = detect_encoding(&bytes);
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
    if is_damaged {
        let index = text.lines().position(|line| line.contains('\u{fffd}'));
        return Err(Error::invalid(format!(
            "{}, line {}: the text is not {}. Save the file as UTF-8.",
            path.display(),
            index.unwrap_or(0) + 1,
            encoding.name()
        )));
    }
    Ok(text.into_owned())
}

/// An error names the file, and the field that is wrong.
pub fn read_json<T: DeserializeOwned>(path: &Path) -> Result<T> {
    let text = read_text(path)?;
    let broken = |place: &str, error: &serde_json::Error| {
        Error::invalid(format!("{}: {place}{error}.", path.display()))
    };
    let mut reader = serde_json::Deserializer::from_str(&text);
    let value = serde_path_to_error::deserialize(&mut reader).map_err(|error| {
        let place = if error.inner().is_data() && error.path().iter().len() > 0 {
            format!("{}: ", error.path())
        } else {
            String::new()
        };
        broken(&place, error.inner())
    })?;
    reader.end().map_err(|error| broken("", &error))?;
    Ok(value)
}

/// For `deserialize_with`: a number that may be written as a string or a boolean.
pub fn lenient<'de, D: Deserializer<'de>>(deserializer: D) -> std::result::Result<f64, D::Error> {
    let value = Value::deserialize(deserializer)?;
    let number = match &value {
        Value::Null => Some(0.0),
        Value::Bool(flag) => Some(u8::from(*flag).into()),
        Value::String(text) => match text.trim().to_lowercase().as_str() {
            "" | "false" => Some(0.0),
            "true" => Some(1.0),
            digits => digits
                .parse()
                .ok()
                .filter(|number: &f64| number.is_finite()),
        },
        other => other.as_f64(),
    };
    number.ok_or_else(|| D::Error::custom(format!("expected a number, but found {value}")))
}
