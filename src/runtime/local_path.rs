//! Paths that are handed to Steam. It is another process, with another working directory.

use super::{Error, Result, Text};
use std::{fs, io::ErrorKind, path};

/// Makes a path absolute, and looks at what is there. `name` is the argument's.
pub fn resolve(name: &str, text: &mut Text<1>) -> Result<fs::Metadata> {
    let found = path::absolute(&*text.as_str()).and_then(|absolute| {
        *text = Text::from_steam(absolute.to_string_lossy().into_owned());
        fs::metadata(absolute)
    });
    found.map_err(|error| match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => {
            Error::not_found(format!("{name} is {text}, which does not exist."))
        }
        _ => Error::io(format!("{name} is {text}, which cannot be read: {error}.")),
    })
}

/// Like [`resolve`], for what must be a file. Gives its size.
pub fn resolve_file(name: &str, text: &mut Text<1>) -> Result<u64> {
    let found = resolve(name, text)?;
    if found.is_file() {
        Ok(found.len())
    } else {
        Err(Error::invalid(format!(
            "{name} must be a file, but {text} is not."
        )))
    }
}
