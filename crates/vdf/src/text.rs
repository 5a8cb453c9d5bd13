//! Builds the tree of a text file. Damage is noted, and the reading goes on.

use crate::{
    Error, Result, Vdf, condition, file,
    tokens::{Quoting, Token, Tokens},
    tree::{MAX_DEPTH, MAX_KEYS, Source, TOO_DEEP, TOO_MANY_KEYS},
};
use std::{collections::HashMap, path::Path, sync::Arc};

/// This also ends a file that includes itself.
const MAX_INCLUDES: usize = 16;

pub struct Document {
    pub root: Vdf,
    pub warnings: Vec<String>,
    /// The first fault in the syntax. With one, `root` is only a guess.
    pub damage: Option<String>,
}

impl Document {
    /// Refuses a damaged file.
    pub fn read(path: &Path) -> Result<Self> {
        let document = Self::salvage(path, file::MAX_MIB)?;
        match document.damage {
            Some(damage) => Err(Error::Malformed(damage)),
            None => Ok(document),
        }
    }

    pub(crate) fn salvage(path: &Path, max_mib: usize) -> Result<Self> {
        Self::load(path, max_mib, &mut 0)
    }

    fn load(path: &Path, max_mib: usize, included: &mut usize) -> Result<Self> {
        let (name, mut warnings) = (path.display().to_string(), Vec::new());
        let text = file::decode(&name, &file::read(path, max_mib)?, &mut warnings);
        let source = Arc::new(Source { name, unit: "line" });
        let Parser { top, damage, .. } = parse(&source, &text);
        let (includes, entries): (Vec<_>, Vec<_>) = top.into_iter().partition(is_include);

        let mut entries = entries.into_iter();
        let Some(root) = entries.next() else {
            let empty = || source.locate(1, "the file is empty");
            return Err(Error::Malformed(damage.unwrap_or_else(empty)));
        };
        let mut document = Self {
            root,
            warnings,
            damage,
        };
        for stray in entries {
            let cause = "the file must hold one key with its block, and nothing after it";
            document.damage.get_or_insert_with(|| stray.locate(cause));
            document.root.children.push(stray);
        }
        for include in includes {
            if let Err(cause) = document.include(path, &include, max_mib, included) {
                document.damage.get_or_insert(include.locate(&cause));
            }
        }
        Ok(document)
    }

    fn include(
        &mut self,
        own_path: &Path,
        include: &Vdf,
        max_mib: usize,
        included: &mut usize,
    ) -> std::result::Result<(), String> {
        *included += 1;
        if *included > MAX_INCLUDES {
            return Err(format!("this includes more than {MAX_INCLUDES} files"));
        }
        let name = include
            .text
            .as_deref()
            .unwrap_or_default()
            .replace('\\', "/");
        let path = own_path.parent().unwrap_or(own_path).join(name);
        let base = Self::load(&path, max_mib, included)
            .map_err(|error| error.message().trim_end_matches('.').to_owned())?;
        self.warnings.extend(base.warnings);
        self.damage = self.damage.take().or(base.damage);
        add_missing(&mut self.root, base.root);
        Ok(())
    }
}

fn is_include(entry: &Vdf) -> bool {
    entry.is("#base") || entry.is("#include")
}

/// An included file gives only the keys that the including one lacks.
fn add_missing(own: &mut Vdf, base: Vdf) {
    let keys = own.children.iter().map(|it| it.key.to_ascii_lowercase());
    let places: HashMap<_, _> = keys.zip(0..).collect();
    for child in base.children {
        match places.get(&child.key.to_ascii_lowercase()) {
            Some(&place) => add_missing(&mut own.children[place], child),
            None => own.children.push(child),
        }
    }
}

/// A file does not say whether its backslashes escape, so the reading that fits is taken.
fn parse<'a>(source: &'a Arc<Source>, text: &str) -> Parser<'a> {
    let escaped = Parser::run(source, text, Quoting::Escapes);
    if escaped.damage.is_none() || escaped.is_past_limit {
        return escaped;
    }
    let plain = Parser::run(source, text, Quoting::Plain);
    if plain.damage.is_none() {
        return plain;
    }
    Parser {
        damage: escaped.damage,
        ..Parser::run(source, text, Quoting::OneLine)
    }
}

struct Parser<'a> {
    source: &'a Arc<Source>,
    /// The finished keys outside every block.
    top: Vec<Vdf>,
    /// The blocks that are open, each with the line of its `{`.
    open: Vec<(Vdf, usize)>,
    /// A key that waits for its value.
    key: Option<Vdf>,
    key_count: usize,
    damage: Option<String>,
    is_past_limit: bool,
}

impl<'a> Parser<'a> {
    fn run(source: &'a Arc<Source>, text: &str, quoting: Quoting) -> Self {
        let mut parser = Self {
            source,
            top: Vec::new(),
            open: Vec::new(),
            key: None,
            key_count: 0,
            damage: None,
            is_past_limit: false,
        };
        let mut tokens = Tokens::new(text, quoting);
        while !parser.is_past_limit
            && let Some((line, token)) = tokens.next()
        {
            match token {
                Token::Word(word) => parser.take_word(line, word),
                Token::Open => parser.open_block(line),
                Token::Close => parser.close_block(line),
                Token::Condition(condition) => parser.take_condition(condition),
            }
        }
        parser.drop_lone_key();
        while let Some(&(_, line)) = parser.open.last() {
            parser.note(line, "this { is not closed");
            parser.close_block(line);
        }
        // A lost quote is the cause of whatever else was noted.
        if let Some(line) = tokens.open_quote {
            parser.damage = Some(source.locate(line, "a quote is not closed"));
        }
        parser
    }

    fn note(&mut self, line: usize, cause: &str) {
        if self.damage.is_none() {
            self.damage = Some(self.source.locate(line, cause));
        }
    }

    fn stop(&mut self, line: usize, limit: &str) {
        self.damage = Some(self.source.locate(line, limit));
        self.is_past_limit = true;
    }

    /// The keys of the innermost open block.
    fn siblings(&mut self) -> &mut Vec<Vdf> {
        match self.open.last_mut() {
            Some((block, _)) => &mut block.children,
            None => &mut self.top,
        }
    }

    fn new_key(&mut self, line: usize, key: String) -> Vdf {
        self.key_count += 1;
        if self.key_count > MAX_KEYS {
            self.stop(line, TOO_MANY_KEYS);
        }
        Vdf::new(self.source, line, key)
    }

    fn take_word(&mut self, line: usize, word: String) {
        match self.key.take() {
            None => self.key = Some(self.new_key(line, word)),
            Some(mut entry) => {
                entry.text = Some(word);
                self.siblings().push(entry);
            }
        }
    }

    /// A condition stands after a key, or after its value.
    fn take_condition(&mut self, condition: &str) {
        let holds = condition::holds_here(condition);
        if let Some(key) = &mut self.key {
            key.applies_here = holds;
        } else if let Some(entry) = self.siblings().last_mut() {
            entry.applies_here = holds;
        }
    }

    fn open_block(&mut self, line: usize) {
        if self.open.len() == MAX_DEPTH {
            return self.stop(line, TOO_DEEP);
        }
        let block = self.key.take().unwrap_or_else(|| {
            self.note(
                line,
                "this block has no key, or a key before it has no value",
            );
            self.new_key(line, String::new())
        });
        self.open.push((block, line));
    }

    fn close_block(&mut self, line: usize) {
        self.drop_lone_key();
        match self.open.pop() {
            Some((block, _)) => self.siblings().push(block),
            None => self.note(line, "this } closes nothing"),
        }
    }

    fn drop_lone_key(&mut self) {
        if let Some(key) = self.key.take()
            && self.damage.is_none()
        {
            let start: String = key.key.chars().take(40).collect();
            let cause = r#"has no value, or a key before it has none, or a quote in a text is not written as \""#;
            self.damage = Some(key.locate(&format!("{start:?} {cause}")));
        }
    }
}
