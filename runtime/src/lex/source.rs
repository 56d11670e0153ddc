//! Where both parsers get their tokens: a batch at a time, from the lexer or from an adapter in front of it.
//!
//! ```text
//! Batches ─ Indented, if the grammar has `%indent` ─ Feed ─┬─ the tuned parser
//!                                                          └─ Tokens ─ repair and the plain parser
//! ```

use rightmost_diagnostics::Span;

use super::error::LexError;
use crate::tables::TerminalId;
use crate::token::Token;

/// A lexer, or an adapter that changes the tokens of another source.
pub(super) trait TokenSource<'l> {
    /// Adds the next tokens, perhaps none, to an empty batch. Each call must pass the same text.
    fn fill(&mut self, text: &str, batch: &mut Batch) -> After<'l>;
}

/// The terminal of skipped text, for an adapter that must see it. No lexer rule makes the end of input.
pub(super) const GAP: TerminalId = TerminalId::END;

/// What follows the tokens of a batch.
#[derive(Clone, Copy, Debug)]
pub(crate) enum After<'l> {
    More,
    Error(LexError<'l>),
    End,
}

/// The first `count` tokens are the batch, and the rest is room.
#[derive(Clone, Debug, Default)]
pub(super) struct Batch {
    pub(super) tokens: Vec<Token>,
    pub(super) count: usize,
}

impl Batch {
    pub(super) fn push(&mut self, token: Token) {
        room::<1>(&mut self.tokens, self.count)[0] = token;
        self.count += 1;
    }
}

/// Space for `N` tokens after the first `count`.
#[inline]
pub(super) fn room<const N: usize>(tokens: &mut Vec<Token>, count: usize) -> &mut [Token] {
    if tokens.len() < count + N {
        tokens.resize(count + N, Token::new(TerminalId::END, Span::default()));
    }
    &mut tokens[count..count + N]
}
