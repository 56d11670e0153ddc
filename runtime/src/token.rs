//! What the lexer hands the parser.

use rightmost_diagnostics::Span;

use crate::tables::TerminalId;

/// A terminal found in text. It holds no text of its own: `&text[token.span.range()]` is its spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// Which terminal it is.
    pub terminal: TerminalId,
    /// Where it stands.
    pub span: Span,
    is_missing: bool,
}

impl Token {
    /// A token that stands in the text.
    #[inline]
    pub const fn new(terminal: TerminalId, span: Span) -> Self {
        Self { terminal, span, is_missing: false }
    }

    /// A token that a repair made up, with an empty span at `offset`.
    pub(crate) const fn missing(terminal: TerminalId, offset: u32) -> Self {
        Self { terminal, span: Span::point(offset), is_missing: true }
    }

    /// The same token, as a context classifies it.
    #[inline]
    pub(crate) const fn taken_as(self, terminal: TerminalId) -> Self {
        Self { terminal, ..self }
    }

    /// Whether a repair made it up.
    #[inline]
    pub const fn is_missing(self) -> bool {
        self.is_missing
    }
}
