//! White space that the grammar has no rule for. That is one fault of the grammar, not many of the text.

use rightmost_diagnostics::{Diagnostic, Span, describe_character};

use crate::codes;
use crate::lex::LexError;
use crate::tables::{Dfa, LexerTables};

const BLANKS: [u8; 4] = *b" \t\r\n";

/// The diagnostics of lexical errors that no parser follows up.
pub(crate) fn lexical_diagnostics<'e>(
    lexer: &LexerTables,
    text: &str,
    errors: impl Iterator<Item = LexError<'e>>,
) -> impl Iterator<Item = Diagnostic> {
    let mut is_first = true;
    errors.filter_map(move |error| match is_unforeseen_blank(lexer, text, &error) {
        true => std::mem::take(&mut is_first).then(|| missing_skip(lexer, text, error.span)),
        false => Some(error.to_diagnostic(text)),
    })
}

/// Whether an error is a space, tab or line break that the grammar has no rule for.
pub(super) fn is_unforeseen_blank(lexer: &LexerTables, text: &str, error: &LexError) -> bool {
    let found = text.as_bytes().get(error.span.range());
    error.rule.is_none() && matches!(found, Some(&[byte]) if BLANKS.contains(&byte) && lacks_rule(lexer, byte))
}

/// The one error for all of them, at the first.
pub(in crate::recovery) fn missing_skip(lexer: &LexerTables, text: &str, first: Span) -> Diagnostic {
    let blank: String = text[first.range()].chars().map(describe_character).collect();
    let lacking: Vec<_> = BLANKS.into_iter().filter(|&blank| lacks_rule(lexer, blank)).collect();
    Diagnostic::new(codes::UNEXPECTED_CHARACTER, first, format!("the grammar has no rule for {blank}"))
        .with_help(format!("to allow it between tokens, add `%skip /[{}]+/` to the grammar", lacking.escape_ascii()))
}

/// With no rules at all, the tokens come from an outside lexer, of which nothing is known.
fn lacks_rule(lexer: &LexerTables, byte: u8) -> bool {
    let mut modes = lexer.modes.iter().filter(|mode| !mode.rules.is_empty()).peekable();
    modes.peek().is_some() && modes.all(|mode| !can_start_with(&mode.dfa, byte))
}

fn can_start_with(dfa: &Dfa, byte: u8) -> bool {
    let start_row = dfa.transitions.len() / dfa.accepts.len();
    dfa.transitions[start_row + usize::from(dfa.byte_classes[usize::from(byte)])] != 0
}
