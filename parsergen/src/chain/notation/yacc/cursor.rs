//! Taking the words of a yacc file one at a time.

use rightmost_diagnostics::{Diagnostic, Span, quote};

use super::scan::{Kind, YaccToken};
use crate::codes;

pub(super) struct Cursor<'a, 'w> {
    pub(super) text: &'a str,
    /// Those not yet read.
    pub(super) words: &'w [YaccToken],
}

impl<'a, 'w> Cursor<'a, 'w> {
    pub(super) fn new(text: &'a str, words: &'w [YaccToken]) -> Self {
        Self { text, words }
    }

    pub(super) fn peek(&self, kinds: &[Kind]) -> Option<YaccToken> {
        self.words.first().copied().filter(|first| kinds.contains(&first.kind))
    }

    pub(super) fn take(&mut self, kinds: &[Kind]) -> Option<YaccToken> {
        self.peek(kinds).inspect(|_| self.words = &self.words[1..])
    }

    pub(super) fn take_after_tag(&mut self, kinds: &[Kind]) -> Option<YaccToken> {
        self.take(&[Kind::Tag]);
        self.take(kinds)
    }

    pub(super) fn require(&mut self, kinds: &[Kind], wanted: &str) -> Result<YaccToken, Diagnostic> {
        self.take(kinds).ok_or_else(|| self.unexpected(wanted))
    }

    pub(super) fn unexpected(&self, wanted: &str) -> Diagnostic {
        let end = self.text.trim_end().len();
        let (span, found) = match self.words.first() {
            Some(word) if word.kind == Kind::Code => (word.span, "a block of code".to_owned()),
            Some(word) => (word.span, quote(word.text(self.text))),
            None => (Span::new(end, end), "the end of the file".to_owned()),
        };
        Diagnostic::new(codes::YACC_SYNTAX, span, format!("expected {wanted}, found {found}"))
    }
}
