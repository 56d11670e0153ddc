//! Parsing and checking a program a few functions at a time.
//!
//! The tree of a piece stays in the cache, its memory serves for the next, and a second thread can parse ahead. A piece
//! ends at a `}` that is alone on its line and closes all braces. That is only a guess at the end of a function, which the parser proves by
//! accepting the piece.

use std::sync::mpsc;
use std::thread;

use rightmost_runtime::Token;

use super::Program;
use crate::check::{Piece, are_faultless};
use crate::dialect::Dialect;
use crate::typedefs::{Scope, Typedefs};

/// A text with a longer piece goes the plain way.
const MAX_PIECE_BYTES: usize = 4 << 20;

/// How many pieces the parser may be ahead of the checker.
const MAX_AHEAD: usize = 8;

impl Program<'_> {
    /// True only if [`Self::check`] would say nothing. Each piece but the last has at least `piece_bytes`.
    pub(super) fn is_faultless_in_pieces(&self, piece_bytes: usize) -> bool {
        // An extension may go on after the `}` of a function.
        let is_plain = !self.dialect.is_extension && self.lowering.is_none() && self.options.start.is_none();
        if !is_plain || !self.diagnostics.is_empty() {
            return false;
        }
        let (dialect, text, unit) = (self.dialect, self.text(), self.unit());
        let pieces = || Pieces {
            dialect,
            text,
            piece_bytes,
            start: 0,
            context: Typedefs::new(&dialect.rules, text, unit.notes),
            scope: None,
            needs_context: unit.map.is_some(),
        };
        thread::scope(|scope| {
            let (sender, receiver) = mpsc::sync_channel(MAX_AHEAD);
            let parse_ahead = move || pieces().try_for_each(|piece| sender.send(piece)).is_ok();
            let has_thread = self.options.threads > 1 && text.len() > piece_bytes;
            if has_thread && thread::Builder::new().spawn_scoped(scope, parse_ahead).is_ok() {
                are_faultless(&mut receiver.into_iter(), text, unit)
            } else {
                are_faultless(&mut pieces(), text, unit)
            }
        })
    }
}

/// The trees of a text's pieces. They end early at one that does not parse.
struct Pieces<'a> {
    dialect: &'a Dialect,
    text: &'a str,
    piece_bytes: usize,
    /// Where the next piece starts, and the names in scope there.
    start: usize,
    scope: Scope,
    context: Typedefs<'a>,
    /// Whether a piece has been too much for the parser that has none.
    needs_context: bool,
}

impl<'a> Iterator for Pieces<'a> {
    type Item = Piece<'a>;

    fn next(&mut self) -> Option<Piece<'a>> {
        let (start, end) = (self.start, self.next_end()?);
        self.start = end;
        self.parse(&self.text[start..end], start as u32)
    }
}

impl<'a> Pieces<'a> {
    fn next_end(&self) -> Option<usize> {
        let mut end = self.start;
        while end < self.text.len() {
            end = likely_end(self.text, end + self.piece_bytes.max(end - self.start));
            if end - self.start > MAX_PIECE_BYTES {
                break;
            } else if self.is_balanced(&self.text[self.start..end]) {
                return Some(end);
            }
        }
        None
    }

    /// Whether a text has as many `{` as `}`. Those in comments and literals seldom matter, so it is seldom lexed.
    fn is_balanced(&self, text: &str) -> bool {
        let count = |brace| memchr::memchr_iter(brace, text.as_bytes()).count();
        let step = |depth: isize, token: Result<Token, _>| {
            let first = text.as_bytes()[token.ok()?.span.range().start];
            Some(depth + isize::from(first == b'{') - isize::from(first == b'}'))
        };
        count(b'{') == count(b'}') || self.dialect.language().lex(text).try_fold(0, step) == Some(0)
    }

    fn parse(&mut self, text: &'a str, start: u32) -> Option<Piece<'a>> {
        if !self.needs_context
            && let Some(tree) = self.dialect.without_context().parser().parse_if_correct(text)
        {
            return Some(Piece { tree, start });
        }
        self.needs_context = true;
        self.context.start_piece(text, start, self.scope);
        let parse = self.dialect.language().parser().max_errors(1).parse_in(text, &mut self.context);
        parse.diagnostics.is_empty().then(|| {
            self.scope = self.context.last_scope();
            Piece { tree: parse.tree, start }
        })
    }
}

/// The end of the first `}` from an offset on that is all of its line, or else that of the text.
fn likely_end(text: &str, from: usize) -> usize {
    let rest = text.as_bytes().get(from..).unwrap_or_default();
    let mut ends = memchr::memmem::find_iter(rest, "\n}").map(|at| at + "\n}".len());
    ends.find(|&end| matches!(rest.get(end), Some(b'\r' | b'\n'))).map_or(text.len(), |end| from + end)
}
