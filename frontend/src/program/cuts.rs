//! Cutting a program into pieces of a few whole functions.
//!
//! A piece ends at a `}` that is alone on its line and closes all braces. That is only a guess at the end of a function,
//! which the parser proves by accepting the piece.

use std::ops::Range;

use rightmost_runtime::{Language, Token};

/// A text with a longer piece goes the plain way.
const MAX_PIECE_BYTES: usize = 4 << 20;

/// The ranges of the pieces, in order. They end early if there is no place to cut.
pub(super) struct Cuts<'a> {
    language: &'a Language,
    text: &'a str,
    /// The least length of each but the last.
    piece_bytes: usize,
    start: usize,
}

impl<'a> Cuts<'a> {
    pub(super) fn new(language: &'a Language, text: &'a str, piece_bytes: usize) -> Self {
        Self { language, text, piece_bytes, start: 0 }
    }

    /// Whether the pieces so far are all of the text.
    pub(super) fn is_at_end(&self) -> bool {
        self.start == self.text.len()
    }

    /// Whether a text has as many `{` as `}`. Those in comments and literals seldom matter, so it is seldom lexed.
    fn is_balanced(&self, text: &str) -> bool {
        let count = |brace| memchr::memchr_iter(brace, text.as_bytes()).count();
        let step = |depth: isize, token: Result<Token, _>| {
            let first = text.as_bytes()[token.ok()?.span.range().start];
            Some(depth + isize::from(first == b'{') - isize::from(first == b'}'))
        };
        count(b'{') == count(b'}') || self.language.lex(text).try_fold(0, step) == Some(0)
    }
}

impl Iterator for Cuts<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        let mut end = self.start;
        while end < self.text.len() {
            end = likely_end(self.text, end + self.piece_bytes.max(end - self.start));
            if end - self.start > MAX_PIECE_BYTES {
                break;
            } else if self.is_balanced(&self.text[self.start..end]) {
                return Some(std::mem::replace(&mut self.start, end)..end);
            }
        }
        None
    }
}

/// The end of the first `}` from an offset on that is all of its line, or else that of the text.
fn likely_end(text: &str, from: usize) -> usize {
    let rest = text.as_bytes().get(from..).unwrap_or_default();
    let mut ends = memchr::memmem::find_iter(rest, "\n}").map(|at| at + "\n}".len());
    ends.find(|&end| matches!(rest.get(end), Some(b'\r' | b'\n'))).map_or(text.len(), |end| from + end)
}
