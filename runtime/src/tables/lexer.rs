//! The lexer: a minimal DFA and a list of rules for each mode.

use rightmost_diagnostics::{Code, id_type};

use super::storage::{Array, Text};
use super::symbols::TerminalId;

id_type!(
    /// A lexer mode.
    pub struct ModeId(u16)
);

impl ModeId {
    /// The mode that lexing starts in.
    pub const MAIN: ModeId = ModeId::new(0);
}

/// A whole lexer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LexerTables {
    /// By [`ModeId`].
    pub modes: Array<Mode>,
    /// A mark that, at the end of a line, joins the next line to it, even within a token.
    pub splice: Option<Text>,
}

/// A set of rules that are live together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mode {
    /// Its name in the grammar.
    pub name: Text,
    /// Finds the rule that matches.
    pub dfa: Dfa,
    /// The rules, in the order that the DFA numbers them.
    pub rules: Array<LexerRule>,
    /// What happens if the input ends in this mode.
    pub at_end: AtEnd,
}

/// A DFA over bytes that accepts only whole UTF-8 characters and never the empty string.
///
/// State 0 is dead, and state 1 is the start.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// For each of the 256 bytes, its column in `transitions`.
    pub byte_classes: Array<u8>,
    /// A row a state, a column a byte class: the next state.
    pub transitions: Array<u16>,
    /// For each state, one more than the index of the rule that it accepts, or 0.
    pub accepts: Array<u16>,
}

/// What to do with a match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexerRule {
    /// What the match is.
    pub outcome: Outcome,
    /// The mode to go on in.
    pub mode_change: ModeChange,
}

/// What a match is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// A token for the parser.
    Token(TerminalId),
    /// Text that the parser never sees, with its name if the grammar gives one.
    Skip(Option<Text>),
    /// A mistake that the grammar foresaw.
    Error(ErrorRule),
}

/// A change to the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// None.
    Stay,
    /// Enter a mode.
    Push(ModeId),
    /// Go back to the mode before. The main mode is never left.
    Pop,
}

/// How to report a mistake that the grammar foresaw.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ErrorRule {
    /// The message, in which `{}` stands for the matched text.
    pub message: Text,
    /// The code, if not the runtime's own for error patterns.
    pub code: Option<Code>,
    /// Advice.
    pub help: Option<Text>,
    /// Point only at the first place in the match where this text stands.
    pub mark: Option<Text>,
    /// The terminal that the parser takes the match for, so that one mistake gives one error.
    pub stands_for: Option<TerminalId>,
    /// Whether syntax errors after this one mean nothing, and go unreported.
    pub is_fatal: bool,
}

/// What happens when the input ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AtEnd {
    /// Nothing.
    Nothing,
    /// One more token, of no width.
    Token(TerminalId),
    /// An error, at the match that entered the mode.
    Error(ErrorRule),
}
