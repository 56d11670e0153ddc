//! The tokens of `%indent`, which have no width, in a loop that takes a node's span from its first and last tokens.
//!
//! Each is given the next true token's start and the last one's end, so that its span is inside out. A node that starts
//! or ends with it then gets the right span with no test. Only a reduction that stores such a token must turn it back.

use rightmost_diagnostics::Span;

use crate::lex::Indentation;
use crate::tables::TerminalId;
use crate::token::Token;

/// Turns the spans of a batch, which comes after `last_end` in a text of `length` bytes. `None` if one could not be turned
/// back, as where a line is spliced just before its end.
pub(super) fn turn(indentation: &Indentation, tokens: &mut [Token], mut last_end: u32, length: u32) -> Option<()> {
    for run in tokens.split_inclusive_mut(|token| !token.span.is_empty()) {
        let next = run.last().filter(|token| !token.span.is_empty()).map_or(Span::point(length), |token| token.span);
        let turned = Span { start: next.start, end: last_end };
        for token in run.iter_mut().filter(|token| token.span.is_empty()) {
            (turned_back(indentation, token.terminal, turned) == token.span).then(|| token.span = turned)?;
        }
        last_end = next.end;
    }
    Some(())
}

pub(super) fn turned_back(indentation: &Indentation, terminal: TerminalId, span: Span) -> Span {
    Span::point(if terminal == indentation.newline { span.end } else { span.start })
}
