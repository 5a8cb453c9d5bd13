//! Cuts KeyValues text into words, braces and conditions.

/// Far above any real condition. It bounds the search for a `]`.
const MAX_CONDITION_BYTES: usize = 256;

/// How a text in quotes is read.
#[derive(Clone, Copy, PartialEq)]
pub enum Quoting {
    /// `\"`, `\\`, `\n`, `\r` and `\t` are escapes. Any other backslash is itself.
    Escapes,
    /// Every backslash is itself, as in `"C:\layouts\"`.
    Plain,
    /// A text also ends with its line, so that a lost quote spoils only that line.
    OneLine,
}

pub enum Token<'a> {
    Word(String),
    Open,
    Close,
    /// Without its brackets.
    Condition(&'a str),
}

pub struct Tokens<'a> {
    rest: &'a str,
    line: usize,
    quoting: Quoting,
    /// A lost quote shows only at the file's end, but the first text of several lines points to it.
    first_long_text: Option<usize>,
    /// The line of a quote that is never closed.
    pub open_quote: Option<usize>,
}

fn unescape(letter: char) -> Option<char> {
    match letter {
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        '"' | '\\' => Some(letter),
        _ => None,
    }
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, quoting: Quoting) -> Self {
        Self {
            rest: text,
            line: 1,
            quoting,
            first_long_text: None,
            open_quote: None,
        }
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let (passed, rest) = self.rest.split_at(length);
        self.line += passed.matches('\n').count();
        self.rest = rest;
        passed
    }

    fn skip_past(&mut self, end: &str) {
        let found = self.rest.find(end);
        self.advance(found.map_or(self.rest.len(), |at| at + end.len()));
    }

    fn skip_gap(&mut self) {
        loop {
            self.advance(self.rest.len() - self.rest.trim_start().len());
            if self.rest.starts_with("//") {
                self.skip_past("\n");
            } else if self.rest.starts_with("/*") {
                self.skip_past("*/");
            } else {
                return;
            }
        }
    }

    fn read_quoted(&mut self) -> String {
        self.advance(1);
        let mut text = String::new();
        let mut letters = self.rest.char_indices().peekable();
        while let Some((at, letter)) = letters.next() {
            if letter == '"' || letter == '\n' && self.quoting == Quoting::OneLine {
                self.advance(at + 1);
                return text;
            }
            if letter == '\n' {
                self.first_long_text.get_or_insert(self.line);
            }
            if letter == '\\'
                && self.quoting != Quoting::Plain
                && let Some(meant) = letters.peek().and_then(|&(_, next)| unescape(next))
            {
                letters.next();
                text.push(meant);
            } else {
                text.push(letter);
            }
        }
        self.open_quote = Some(self.first_long_text.unwrap_or(self.line));
        self.rest = "";
        text
    }

    fn read_condition(&mut self) -> Option<&'a str> {
        let inside = self.rest.strip_prefix('[')?;
        let mut bytes = inside.bytes().take(MAX_CONDITION_BYTES);
        let condition = &inside[..bytes.position(|byte| byte == b']')?];
        if !condition.trim_start().starts_with(['$', '!']) {
            return None;
        }
        self.advance(condition.len() + 2);
        Some(condition)
    }

    fn read_bare(&mut self) -> String {
        let ends_word = |letter: char| letter.is_whitespace() || "\"{}".contains(letter);
        let length = self.rest.find(ends_word).unwrap_or(self.rest.len());
        self.advance(length).to_owned()
    }
}

impl<'a> Iterator for Tokens<'a> {
    /// With its line.
    type Item = (usize, Token<'a>);

    fn next(&mut self) -> Option<Self::Item> {
        self.skip_gap();
        let line = self.line;
        let token = match self.rest.chars().next()? {
            '"' => Token::Word(self.read_quoted()),
            '{' => {
                self.advance(1);
                Token::Open
            }
            '}' => {
                self.advance(1);
                Token::Close
            }
            _ => match self.read_condition() {
                Some(condition) => Token::Condition(condition),
                None => Token::Word(self.read_bare()),
            },
        };
        Some((line, token))
    }
}
