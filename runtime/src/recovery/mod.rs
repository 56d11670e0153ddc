//! Editing a stream of tokens into one that parses.

use rightmost_diagnostics::{Diagnostic, Span};

use crate::codes;
use crate::lex::LexError;
use crate::lr::Driver;
use crate::tables::{Action, StateId, Tables, TerminalId};
use crate::token::Token;

/// A text's tokens, edited so that they parse.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Repaired {
    /// A sentence of the language, without the end of input. See [`Token::is_missing`].
    pub tokens: Vec<Token>,
    /// The stretches of text that were left out, in order.
    pub skipped: Vec<Span>,
    /// Every place where the text was at fault or was edited, in order of their starts.
    pub damage: Vec<Span>,
    /// The lexical and syntax errors, in order.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether errors may have gone unreported: there were too many, or one was fatal.
    pub is_cut_short: bool,
}

pub(crate) fn repair<'l>(
    tables: &Tables,
    start: StateId,
    text: &str,
    input: impl Iterator<Item = Result<Token, LexError<'l>>>,
    _max_errors: usize,
) -> Repaired {
    let mut repaired = Repaired::default();
    let mut driver = Driver::new(tables, start);
    for item in input.chain([Ok(Token::missing(TerminalId::END, text.len() as u32))]) {
        let diagnostic = match item {
            Err(error) => error.to_diagnostic(text),
            Ok(token) => match std::iter::repeat_with(|| driver.step(token.terminal))
                .find(|action| !matches!(action, Action::Reduce(_)))
            {
                Some(Action::Accept) => break,
                Some(Action::Shift(_)) => {
                    repaired.tokens.push(token);
                    continue;
                }
                _ => Diagnostic::new(codes::UNEXPECTED_TOKEN, token.span, "unexpected token"),
            },
        };
        repaired.diagnostics.push(diagnostic);
        repaired.is_cut_short = true;
        break;
    }
    repaired
}
