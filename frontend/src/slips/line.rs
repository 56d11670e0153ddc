//! The line of an error as plain text. Where a quote is wrong, its tokens mean nothing.

use rightmost_diagnostics::{Diagnostic, Edit, Span};

use super::slip::Slip;
use super::words::{Words, replace};

/// A line is left alone if it reaches further than this many bytes from its error.
const MAX_REACH: usize = 1000;

/// Its offsets count from its own start.
pub(super) struct Line<'a> {
    pub(super) words: &'a Words<'a>,
    pub(super) error: &'a Diagnostic,
    pub(super) text: &'a str,
    start: usize,
    /// Where the lexer or the parser stopped.
    pub(super) at: usize,
    /// The strings, as C reads them. Only the last can be open.
    pub(super) strings: Vec<Quoted>,
    /// The backslashes outside them.
    pub(super) backslashes: Vec<usize>,
    /// Where a comment starts that ends the line, or else its length.
    pub(super) comment: usize,
}

/// The offsets of a string's quotes.
#[derive(Clone, Copy)]
pub(super) struct Quoted {
    pub(super) open: usize,
    pub(super) close: Option<usize>,
}

impl<'a> Line<'a> {
    pub(super) fn at(words: &'a Words<'a>, error: &'a Diagnostic, offset: u32) -> Option<Self> {
        let (before, after) = words.source.split_at_checked(offset as usize)?;
        let length = |bytes: &mut dyn Iterator<Item = u8>| {
            Some(bytes.take(MAX_REACH).take_while(|byte| !b"\r\n".contains(byte)).count()).filter(|&it| it < MAX_REACH)
        };
        let at = length(&mut before.bytes().rev())?;
        let start = before.len() - at;
        let text = &words.source[start..before.len() + length(&mut after.bytes())?];
        let (strings, backslashes) = Default::default();
        let mut line = Self { words, error, text, start, at, strings, backslashes, comment: text.len() };
        line.scan();
        Some(line)
    }

    fn scan(&mut self) {
        let (bytes, mut index) = (self.text.as_bytes(), 0);
        while index < bytes.len() {
            let rest = &bytes[index..];
            let length = match rest {
                [b'"', ..] => {
                    let close = bare_quotes(self.text, index + 1).next();
                    self.strings.push(Quoted { open: index, close });
                    close.map_or(rest.len(), |close| close + 1 - index)
                }
                [b'\'', b'\\', _, b'\'', ..] => 4,
                [b'\'', _, b'\'', ..] => 3,
                [b'\\', ..] => {
                    self.backslashes.push(index);
                    2
                }
                [b'/', mark @ (b'/' | b'*'), ..] => {
                    let end = self.text[index + 2..].find("*/").filter(|_| *mark == b'*').map(|end| end + 4);
                    let end = end.filter(|&end| !self.after(index + end).is_empty());
                    self.comment = if end.is_some() { self.comment } else { index };
                    end.unwrap_or(rest.len())
                }
                _ => 1,
            };
            index += length;
        }
    }

    /// Where it ends, in the whole text.
    pub(super) fn end(&self) -> u32 {
        (self.start + self.text.len()) as u32
    }

    pub(super) fn span(&self, start: usize, end: usize) -> Span {
        Span::new(self.start + start, self.start + end)
    }

    /// The text before an offset, without blanks at its end.
    pub(super) fn before(&self, offset: usize) -> &'a str {
        self.text.get(..offset).unwrap_or_default().trim_end()
    }

    /// The text from an offset on, without blanks at its start.
    pub(super) fn after(&self, offset: usize) -> &'a str {
        self.text.get(offset..).unwrap_or_default().trim_start()
    }

    /// The opening quote of the string that is never closed.
    pub(super) fn unclosed(&self) -> Option<usize> {
        self.strings.last().filter(|string| string.close.is_none()).map(|string| string.open)
    }

    pub(super) fn is_variable(&self, name: &str) -> bool {
        self.words.is_variable(name, (self.start + self.at) as u32)
    }

    /// Whether a word is likelier to be code than prose: a variable, a number, or a name such as `INT_MAX`.
    pub(super) fn is_value(&self, word: &str) -> bool {
        self.is_variable(word) || word.contains('_') || word.starts_with(|first: char| first.is_ascii_digit())
    }

    pub(super) fn insert(&self, offset: usize, text: &str) -> Edit {
        self.replace(offset, 0, text)
    }

    pub(super) fn replace(&self, offset: usize, length: usize, text: &str) -> Edit {
        replace(self.span(offset, offset + length), text)
    }

    /// The error in the words that it has, without its fixes.
    pub(super) fn same_error(&self) -> Diagnostic {
        let mut error = self.error.clone();
        error.fixes.clear();
        error
    }

    /// A slip that is to be the only one on the line.
    pub(super) fn only(&self, slip: impl Into<Slip>) -> Slip {
        Slip { must_pass: self.span(0, self.before(self.comment).len()).end, ..slip.into() }
    }
}

/// The offsets, from `start` on, of the double quotes that no backslash escapes.
pub(super) fn bare_quotes(text: &str, start: usize) -> impl Iterator<Item = usize> {
    let mut is_escaped = false;
    text.bytes().enumerate().skip(start).filter_map(move |(index, byte)| {
        let is_bare = !is_escaped && byte == b'"';
        is_escaped = !is_escaped && byte == b'\\';
        is_bare.then_some(index)
    })
}

pub(super) fn is_letter(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

pub(super) fn first_word(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(is_letter).len()]
}

pub(super) fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(is_letter).len()..]
}
