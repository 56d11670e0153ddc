//! The symbols and productions of a language, with the words that messages use for them.

use rightmost_diagnostics::id_type;

use super::storage::{Array, Text};
use super::tree::Build;

id_type!(
    /// A terminal: a sort of token.
    pub struct TerminalId(u16)
);
id_type!(
    /// A nonterminal.
    pub struct NonterminalId(u16)
);
id_type!(
    /// A production.
    pub struct ProductionId(u32)
);

impl TerminalId {
    /// The end of input, written `$`.
    pub const END: TerminalId = TerminalId::new(0);
}

/// One symbol of a production's body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// Matches one token.
    Terminal(TerminalId),
    /// Matches what any of its productions matches.
    Nonterminal(NonterminalId),
}

impl Symbol {
    pub(crate) fn terminal(self) -> Option<TerminalId> {
        if let Symbol::Terminal(terminal) = self { Some(terminal) } else { None }
    }
}

/// What the runtime knows of a terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Terminal {
    /// Its name in dumps: `NAME`, or for a bare literal its text, `+`.
    pub name: Text,
    /// The grammar's own words for it: "a name".
    pub description: Option<Text>,
    /// A short text that lexes as this terminal, for repairs. Empty if no lexer rule makes it.
    pub sample: Text,
    /// Whether it is a literal, so that `sample` is its one spelling.
    pub is_literal: bool,
}

impl Terminal {
    /// Whether it is a pattern that one letter matches, as a name's is.
    pub(crate) fn is_name(&self) -> bool {
        !self.is_literal && matches!(self.sample.as_bytes(), [only] if only.is_ascii_alphabetic())
    }
}

/// What the runtime knows of a nonterminal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nonterminal {
    /// Its name, or for a repetition the sugar as it was written: `stmt+`.
    pub name: Text,
    /// The grammar's own words for it: "an expression".
    pub description: Option<Text>,
}

/// One production, after sugar is expanded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Production {
    /// The left side.
    pub head: NonterminalId,
    /// The right side.
    pub body: Array<Symbol>,
    /// What reducing by it adds to the tree.
    pub build: Build,
}
