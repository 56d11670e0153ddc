//! What the tests share.

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_lexer::{Definitions, Pattern};
use rightmost_runtime::tables;

pub(crate) fn parse_with(text: &str, definitions: &Definitions) -> Result<Pattern, Diagnostic> {
    Pattern::parse(text, Span::new(0, text.len()).into(), definitions)
}

pub(crate) fn pattern(text: &str) -> Pattern {
    parse_with(text, &Definitions::new()).unwrap()
}

/// Rules whose places are their positions, so that a test can tell which one an error blames.
pub(crate) fn rules(texts: &[impl AsRef<str>]) -> Vec<Pattern> {
    let placed = |(index, text): (usize, &str)| pattern(text).at(Span::new(index, index + 1).into());
    texts.iter().map(AsRef::as_ref).enumerate().map(placed).collect()
}

/// The rule and length of the longest match, read from the tables as their documentation says.
pub(crate) fn longest_match(dfa: &tables::Dfa, bytes: &[u8]) -> Option<(usize, usize)> {
    let width = dfa.transitions.len() / dfa.accepts.len();
    let mut state = 1;
    let mut longest = None;
    for (offset, &byte) in bytes.iter().enumerate() {
        state = usize::from(dfa.transitions[state * width + usize::from(dfa.byte_classes[usize::from(byte)])]);
        longest = usize::from(dfa.accepts[state]).checked_sub(1).map(|rule| (rule, offset + 1)).or(longest);
    }
    longest
}
