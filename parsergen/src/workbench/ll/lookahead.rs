//! The next few terminals of the input.

use crate::chain::grammar::{Grammar, Symbol, TerminalId};

/// The largest k of LL(k).
pub const MAX_LOOKAHEAD: usize = 8;

/// A string of at most [`MAX_LOOKAHEAD`] terminals. Nothing comes after `$`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lookahead {
    /// Padded with `$`, so that strings sort as words do.
    terminals: [TerminalId; MAX_LOOKAHEAD],
    length: u8,
}

impl Lookahead {
    pub(super) const EMPTY: Self = Self { terminals: [TerminalId::END; MAX_LOOKAHEAD], length: 0 };

    pub(super) fn of(terminal: TerminalId) -> Self {
        Self::EMPTY.followed_by([terminal], 1)
    }

    /// This string and then `more`, cut to `k` terminals.
    pub(super) fn followed_by(mut self, more: impl IntoIterator<Item = TerminalId>, k: usize) -> Self {
        for terminal in more.into_iter().take(k.saturating_sub(self.length.into())) {
            self.terminals[usize::from(self.length)] = terminal;
            self.length += 1;
        }
        self
    }

    /// The terminals, in order.
    pub fn terminals(&self) -> &[TerminalId] {
        &self.terminals[..self.length.into()]
    }

    /// The terminals split by spaces, or `ε` for none.
    pub fn show(&self, grammar: &Grammar) -> String {
        grammar.show_symbols(&self.terminals().iter().copied().map(Symbol::Terminal).collect::<Vec<_>>())
    }
}
