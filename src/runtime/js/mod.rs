//! Values on their way to and from JavaScript. A type says how it is read, how it is written and what its
//! TypeScript type is, so that a method's signature is also its argument check and its documentation.

mod collections;
mod objects;
mod scalars;
mod text;
mod value;

pub use collections::{Either, Exact, Fields, FromFields, Lent, Packed, Record};
pub use scalars::{Id, Int, Time};
pub use text::{Bytes, Common, Prose, Text, choose};
pub use value::{Js, Value};

use super::Error;
use serde::Serialize;
use std::ops::Range;

#[derive(Serialize)]
#[serde(rename_all = "camelCase", tag = "kind", content = "of")]
pub enum Shape {
    Void,
    Boolean,
    Number,
    Integer,
    String,
    Date,
    Id,
    Bytes,
    /// May be left out of the input, and is `null` in the output.
    Optional(&'static Shape),
    List(&'static Shape),
    Record(&'static Shape),
    Either(&'static [Shape]),
    Choice {
        name: &'static str,
        doc: &'static str,
        values: &'static [&'static str],
    },
    Object {
        name: &'static str,
        doc: &'static str,
        fields: &'static [Field],
    },
}

#[derive(Serialize)]
pub struct Field {
    pub name: &'static str,
    pub doc: &'static str,
    pub shape: Shape,
}

pub trait FromJs: Sized {
    const SHAPE: Shape;
    fn from_js(value: Value) -> Read<Self>;
}

pub trait ToJs {
    const SHAPE: Shape;
    fn to_js(&self, js: Js) -> Value;

    /// The size of the text and the bytes in the value, by which waiting events are bounded.
    fn held_bytes(&self) -> usize {
        0
    }

    /// For a list or for bytes: its length, and how much of it to write in one go.
    fn slicing(&self) -> Option<(usize, usize)> {
        None
    }

    fn slice_to_js(&self, js: Js, _: Range<usize>) -> Value {
        self.to_js(js)
    }
}

/// A value that waits on another thread to be written.
pub trait Output: Send + Sync {
    fn write(&self, js: Js) -> Value;
    fn size_in_queue(&self) -> usize;
    /// For a large value: the slice that begins at `from`, where it ends, and the length of the whole.
    fn write_slice(&self, js: Js, from: usize) -> Option<(Value, usize, usize)>;
}

impl<T: ToJs + Send + Sync> Output for T {
    fn write(&self, js: Js) -> Value {
        self.to_js(js)
    }

    fn size_in_queue(&self) -> usize {
        self.held_bytes()
    }

    fn write_slice(&self, js: Js, from: usize) -> Option<(Value, usize, usize)> {
        let (length, step) = self.slicing().filter(|(length, step)| length > step)?;
        let end = length.min(from + step);
        Some((self.slice_to_js(js, from..end), end, length))
    }
}

pub type Read<T> = Result<T, Mismatch>;

/// Why a value was not accepted, and where it lies inside its argument.
pub struct Mismatch {
    path: String,
    problem: String,
    is_missing: bool,
}

impl Mismatch {
    /// `expected` completes "must be".
    #[cold]
    pub fn new(expected: &str, found: Value) -> Self {
        let problem = format!("must be {expected}, but is {}", found.describe());
        Self {
            is_missing: found.is_absent(),
            ..Self::because(problem)
        }
    }

    #[cold]
    pub fn because(problem: String) -> Self {
        Self {
            path: String::new(),
            problem,
            is_missing: false,
        }
    }

    /// The complaint of the alternative that got further, or both. A field that is there shows which was meant.
    fn or(self, other: Self) -> Self {
        let progress = |it: &Self| (!it.path.is_empty(), !it.is_missing, it.path.len());
        match progress(&self).cmp(&progress(&other)) {
            std::cmp::Ordering::Greater => self,
            std::cmp::Ordering::Equal
                if self.path == other.path && self.problem != other.problem =>
            {
                let first = self.problem.split(", but").next().unwrap_or_default();
                Self {
                    problem: format!("{first}, or else {}", other.problem),
                    ..other
                }
            }
            _ => other,
        }
    }

    fn inside(mut self, step: &str) -> Self {
        self.path.insert_str(0, step);
        self
    }

    pub fn into_error(self, argument: &str) -> Error {
        Error::invalid(format!("{argument}{} {}.", self.path, self.problem))
    }
}
