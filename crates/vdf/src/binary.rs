//! Binary KeyValues. Each entry is a type byte, a key that ends in NUL, and a value.

use crate::{
    Error, Result, Vdf, file,
    tree::{MAX_DEPTH, MAX_KEYS, Source, TOO_DEEP, TOO_MANY_KEYS},
};
use std::sync::Arc;

/// Real files reach 600 KB.
const MAX_MIB: usize = 16;

const BLOCK: u8 = 0;
const TEXT: u8 = 1;
const INT32: u8 = 2;
const FLOAT: u8 = 3;
const UINT64: u8 = 7;
const END: u8 = 8;

/// Whether a file begins with a binary block. UTF-16 can begin with a zero too, but goes on with one.
pub fn is_binary(bytes: &[u8]) -> bool {
    match bytes {
        [BLOCK, _, 0, b'\t'..=u8::MAX, ..] => false,
        [BLOCK, first, ..] => first.is_ascii_alphanumeric(),
        _ => false,
    }
}

/// The block that the file `name` holds.
pub fn read(name: &str, bytes: &[u8]) -> Result<Vdf> {
    file::check_size(name, bytes, MAX_MIB)?;
    let source = Arc::new(Source {
        name: name.to_owned(),
        unit: "byte",
    });
    let mut reader = Reader {
        source,
        bytes,
        at: 0,
        key_count: 0,
    };
    let root = reader.entry(0)?;
    let root = root.ok_or_else(|| reader.error(0, "the file is empty"))?;
    // A damaged byte can end the block early, and what follows would then be lost in silence.
    if bytes[reader.at..]
        .iter()
        .any(|byte| ![END, 0].contains(byte))
    {
        return Err(reader.error(reader.at, "the file goes on after its last block"));
    }
    Ok(root)
}

struct Reader<'a> {
    source: Arc<Source>,
    bytes: &'a [u8],
    at: usize,
    key_count: usize,
}

impl Reader<'_> {
    fn error(&self, at: usize, cause: &str) -> Error {
        Error::Malformed(self.source.locate(at, cause))
    }

    fn cut_short(&self) -> Error {
        self.error(self.at, "the file is cut short")
    }

    fn take<const N: usize>(&mut self) -> Result<[u8; N]> {
        let taken = self.bytes[self.at..].first_chunk();
        let taken = *taken.ok_or_else(|| self.cut_short())?;
        self.at += N;
        Ok(taken)
    }

    fn text(&mut self) -> Result<String> {
        let rest = &self.bytes[self.at..];
        let length = rest.iter().position(|&byte| byte == 0);
        let length = length.ok_or_else(|| self.cut_short())?;
        self.at += length + 1;
        Ok(file::decode_mixed(&rest[..length]).0)
    }

    /// `None` at the end of a block. `depth` is the number of blocks around the entry.
    fn entry(&mut self, depth: usize) -> Result<Option<Vdf>> {
        let start = self.at;
        let [kind] = self.take()?;
        if kind == END {
            return Ok(None);
        }
        self.key_count += 1;
        if self.key_count > MAX_KEYS {
            return Err(self.error(start, TOO_MANY_KEYS));
        }
        let key = self.text()?;
        let mut entry = Vdf::new(&self.source, start, key);
        match kind {
            BLOCK if depth == MAX_DEPTH => return Err(entry.error(TOO_DEEP)),
            BLOCK => {
                while let Some(child) = self.entry(depth + 1)? {
                    entry.children.push(child);
                }
            }
            TEXT => entry.text = Some(self.text()?),
            INT32 => entry.text = Some(i32::from_le_bytes(self.take()?).to_string()),
            FLOAT => entry.text = Some(f32::from_le_bytes(self.take()?).to_string()),
            UINT64 => entry.text = Some(u64::from_le_bytes(self.take()?).to_string()),
            _ => return Err(entry.error(&format!("{kind} is not a type of value"))),
        }
        Ok(Some(entry))
    }
}
