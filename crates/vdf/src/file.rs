//! Reads a file's bytes, and its text in whatever encoding people saved it.

use crate::{Error, Result};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

/// Far above the largest real schema or localization.
pub const MAX_MIB: usize = 64;

pub(crate) fn check_size(name: &str, bytes: &[u8], max_mib: usize) -> Result<()> {
    if bytes.len() > max_mib << 20 {
        let message = format!("{name} is larger than {max_mib} MiB.");
        return Err(Error::Malformed(message));
    }
    Ok(())
}

pub fn read(path: &Path, max_mib: usize) -> Result<Vec<u8>> {
    let name = path.display().to_string();
    let unreadable = |error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => Error::NotFound(format!("{name} does not exist.")),
        _ => Error::Unreadable(format!("{name} cannot be read: {error}.")),
    };
    let file = File::open(path).map_err(unreadable)?;
    let mut bytes = Vec::new();
    // One byte past the limit shows that the file is too large, without reading all of it.
    let mut limited = file.take(((max_mib as u64) << 20) + 1);
    limited.read_to_end(&mut bytes).map_err(unreadable)?;
    check_size(&name, &bytes, max_mib)?;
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

/// Reads as Windows-1252 only the bytes that are not UTF-8, since a file can have been through two
/// editors. Also returns where in the text the first of them is.
pub(crate) fn decode_mixed(bytes: &[u8]) -> (String, Option<usize>) {
    let (mut text, mut first_guess) = (String::with_capacity(bytes.len()), None);
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        if !chunk.invalid().is_empty() {
            first_guess.get_or_insert(text.len());
            text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
        }
    }
    (text, first_guess)
}

fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// The text of the file `name`, with line feeds as its line ends.
pub fn decode(name: &str, bytes: &[u8], warnings: &mut Vec<String>) -> String {
    let (encoding, mark_length) = detect_encoding(bytes);
    let bytes = &bytes[mark_length..];
    let (text, doubt, problem) = if encoding == UTF_8 {
        let (text, first_guess) = decode_mixed(bytes);
        (
            text,
            first_guess,
            "is not UTF-8, and was read as Windows-1252",
        )
    } else {
        let (text, is_damaged) = encoding.decode_without_bom_handling(bytes);
        let doubt = text
            .find(char::REPLACEMENT_CHARACTER)
            .filter(|_| is_damaged);
        (text.into_owned(), doubt, "is damaged UTF-16")
    };
    if let Some(at) = doubt {
        let line = with_line_feeds(&text[..at]).matches('\n').count() + 1;
        warnings.push(format!(
            "{name}, line {line}: the text {problem}. Save the file as UTF-8."
        ));
    }
    // Valve's tools end some files with a NUL, and DOS's with Ctrl-Z. Two tools can each add a mark.
    let text = text.trim_end_matches(['\0', '\x1a']);
    with_line_feeds(text.trim_start_matches('\u{feff}'))
}
