//! A file as a tree of keys, which can say where each of them stands.

use crate::Reader;
use keyvalues_parser::{Value, error::Error as ParseError};
use pest::error::InputLocation;
use std::{marker::PhantomData, path::Path, sync::Arc};

/// Real files nest about six deep. The parser recurses, so a deeper file could exhaust the stack.
const MAX_DEPTH: usize = 32;

/// A key with its text or its block.
pub struct Vdf<E> {
    /// As it is spelled in the file.
    pub key: String,
    /// `None` for a block.
    pub text: Option<String>,
    /// In the order of the file, except that a repeated key follows its first use.
    pub children: Vec<Self>,
    source: Arc<Source<E>>,
    offset: usize,
}

struct Source<E> {
    name: String,
    text: String,
    reader: PhantomData<fn() -> E>,
}

impl<E: Reader> Source<E> {
    fn error(&self, offset: usize, cause: &str) -> E {
        let line = self
            .text
            .bytes()
            .take(offset)
            .filter(|&byte| byte == b'\n')
            .count()
            + 1;
        E::malformed(format!("{}, line {line}: {cause}.", self.name))
    }

    /// Bounds the nesting, and finds the faults that the parser reports far from their place.
    fn check_brackets(&self) -> Result<(), E> {
        let mut open = Vec::new();
        let mut bytes = self.text.bytes().enumerate().peekable();
        let mut is_in_word = false;
        // A lost quote shows only at the end, but the first text that runs over a line's end points to it.
        let mut first_long_text = None;
        while let Some((at, byte)) = bytes.next() {
            match byte {
                b'"' => loop {
                    match bytes.next() {
                        Some((_, b'"')) => break,
                        Some((_, b'\n')) => first_long_text = first_long_text.or(Some(at)),
                        Some((at, b'\\'))
                            if bytes
                                .next_if(|(_, next)| b"\"\\nrt".contains(next))
                                .is_none() =>
                        {
                            return Err(
                                self.error(at, r"a backslash in a text must be doubled, as \\")
                            );
                        }
                        Some(_) => {}
                        None => {
                            return Err(
                                self.error(first_long_text.unwrap_or(at), "a quote is not closed")
                            );
                        }
                    }
                },
                b'/' if !is_in_word && bytes.next_if(|(_, next)| *next == b'/').is_some() => {
                    bytes.find(|(_, byte)| *byte == b'\n');
                    continue;
                }
                b'[' if !is_in_word => {
                    return Err(self.error(at, "conditions such as [$WIN32] are not supported"));
                }
                b'{' if open.len() == MAX_DEPTH => {
                    return Err(
                        self.error(at, &format!("blocks are nested more than {MAX_DEPTH} deep"))
                    );
                }
                b'{' => open.push(at),
                b'}' if open.pop().is_none() => return Err(self.error(at, "this } closes nothing")),
                _ => {}
            }
            is_in_word = !b"\"{} \t\r\n".contains(&byte);
        }
        open.pop()
            .map_or(Ok(()), |at| Err(self.error(at, "this { is not closed")))
    }

    fn explain(&self, error: &ParseError) -> E {
        let offset = match error {
            ParseError::EscapedParseError(error) => match error.location {
                InputLocation::Pos(offset) | InputLocation::Span((offset, _)) => offset,
            },
            _ => 0,
        };
        let cause = match self.text.as_bytes().get(offset) {
            Some(b'}') => {
                r#"a key in the block that ends here has no value, or a quote in a text is not written as \""#
            }
            Some(b'{') => "this block has no key, or a key before it has no value",
            _ => "the file must hold one key with its block, and nothing after it",
        };
        self.error(offset, cause)
    }
}

impl<E: Reader> Vdf<E> {
    /// The file's root.
    pub fn read(path: &Path) -> Result<Self, E> {
        // The parser ends a comment only at a line feed.
        let text = E::read_text(path)?
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        let source = Arc::new(Source {
            name: path.display().to_string(),
            text,
            reader: PhantomData,
        });
        source.check_brackets()?;
        let root = keyvalues_parser::parse(&source.text).map_err(|error| source.explain(&error))?;
        if !root.bases.is_empty() {
            return Err(source.error(
                source.text.find("#base").unwrap_or(0),
                "#base is not supported",
            ));
        }
        Ok(Self::new(&source, &root.key, &root.value, 0))
    }

    fn new(source: &Arc<Source<E>>, key: &str, value: &Value, parent_offset: usize) -> Self {
        // The parser sorts keys and keeps no places, but a key without escapes is a slice of the text.
        let offset = key.as_ptr().addr().checked_sub(source.text.as_ptr().addr());
        let offset = offset
            .filter(|offset| *offset < source.text.len())
            .unwrap_or(parent_offset);
        let pairs = value.get_obj().into_iter().flat_map(|block| block.iter());
        let mut children: Vec<_> = pairs
            .flat_map(|(key, values)| {
                values
                    .iter()
                    .map(move |value| Self::new(source, key, value, offset))
            })
            .collect();
        children.sort_by_key(|child| child.offset);
        Self {
            key: key.to_owned(),
            text: value.get_str().map(str::to_owned),
            children,
            source: source.clone(),
            offset,
        }
    }

    /// Whether this has the key, in any case.
    pub fn is(&self, key: &str) -> bool {
        self.key.eq_ignore_ascii_case(key)
    }

    /// The first child with this key, in any case.
    pub fn get(&self, key: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.is(key))
    }

    pub fn text_of(&self, key: &str) -> Option<&str> {
        self.get(key)?.text.as_deref()
    }

    /// What is inside every block with this key.
    pub fn inside<'a>(&'a self, key: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children
            .iter()
            .filter(move |child| child.is(key))
            .flat_map(|block| &block.children)
    }

    /// An error with the file's name and this key's line. `cause` has no full stop.
    pub fn error(&self, cause: &str) -> E {
        self.source.error(self.offset, cause)
    }
}
