//! Reads a game's own files as people save them.

use super::{Error, Result};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use serde::{Deserialize, Deserializer, de::DeserializeOwned, de::Error as _};
use serde_json::Value;
use std::{fs::File, io::Read, path::Path};

/// Far above the largest real schema.
const MAX_FILE_BYTES: u64 = 64 << 20;

/// UTF-8 or UTF-16, with or without a byte-order mark.
pub fn read_text(path: &Path) -> Result<String> {
    let name = path.display();
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| {
            let code = if error.kind() == std::io::ErrorKind::NotFound {
                "NotFound"
            } else {
                "IoFailure"
            };
            Error::new(code, format!("{name} cannot be read: {error}."))
        })?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(Error::invalid(format!("{name} is larger than 64 MiB.")));
    }
    // These files begin with an ASCII character, so a zero byte gives UTF-16 away.
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or(match bytes[..] {
        [0, _, ..] => (UTF_16BE, 0),
        [_, 0, ..] => (UTF_16LE, 0),
        _ => (UTF_8, 0),
    });
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if is_damaged {
        let line = text
            .lines()
            .position(|line| line.contains('\u{fffd}'))
            .unwrap_or(0)
            + 1;
        return Err(Error::invalid(format!(
            "{name}, line {line}: the text is not {}. Save the file as UTF-8.",
            encoding.name()
        )));
    }
    Ok(text.into_owned())
}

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
    reader
        .end()
        .map(|()| value)
        .map_err(|error| broken("", &error))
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
