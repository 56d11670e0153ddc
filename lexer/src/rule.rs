//! Lexer rules, as automata know them.

rightmost_diagnostics::id_type!(
    /// A position in the list of patterns that an automaton was made from. The lowest wins a tie.
    pub struct RuleId(u32)
);

/// The longest start of a text that some rule matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match {
    /// The earliest rule that matches so much.
    pub rule: RuleId,
    /// How much, in bytes.
    pub length: usize,
}

impl Match {
    /// The last match, given what an automaton accepts at the start of `text` and after each character.
    pub(crate) fn longest(text: &str, accepted: impl Iterator<Item = Option<RuleId>>) -> Option<Match> {
        let lengths = text.char_indices().map(|(offset, _)| offset).chain([text.len()]);
        accepted.zip(lengths).filter_map(|(rule, length)| Some(Match { rule: rule?, length })).last()
    }
}
