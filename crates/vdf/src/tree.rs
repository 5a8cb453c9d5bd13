//! A file as a tree of keys, which can say where each of them stands.

use crate::Error;
use std::sync::Arc;

/// Real files nest about eight deep. A far deeper tree could exhaust the stack.
pub(crate) const MAX_DEPTH: usize = 32;
/// A key takes far more memory than file, so the limit on size is not enough.
pub(crate) const MAX_KEYS: usize = 1_000_000;
pub(crate) const TOO_DEEP: &str = "blocks are nested more than 32 deep";
pub(crate) const TOO_MANY_KEYS: &str = "the file has more than 1,000,000 keys";

pub(crate) struct Source {
    pub name: String,
    /// What a place in this file counts: `line` or `byte`.
    pub unit: &'static str,
}

impl Source {
    pub fn locate(&self, place: usize, remark: &str) -> String {
        format!("{}, {} {place}: {remark}.", self.name, self.unit)
    }
}

/// A key with its text or its block.
pub struct Vdf {
    /// As it is spelled in the file.
    pub key: String,
    /// `None` for a block. A number of a binary file is written out.
    pub text: Option<String>,
    /// In the order of the file.
    pub children: Vec<Self>,
    /// False if a condition, such as `[$X360]`, rules this key out on this computer.
    pub applies_here: bool,
    source: Arc<Source>,
    place: usize,
}

impl Vdf {
    /// An empty block.
    pub(crate) fn new(source: &Arc<Source>, place: usize, key: String) -> Self {
        Self {
            key,
            text: None,
            children: Vec::new(),
            applies_here: true,
            source: source.clone(),
            place,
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

    /// A message with the file's name and this key's place. `remark` has no full stop.
    pub fn locate(&self, remark: &str) -> String {
        self.source.locate(self.place, remark)
    }

    pub fn error(&self, cause: &str) -> Error {
        Error::Malformed(self.locate(cause))
    }
}
