//! Tokens that a `#define` was not meant to have: `#define N 10;`, `#define N = 10`, or both at once.
//!
//! Each is correct C until the macro is used, and some macros are meant so. Here they are only found; one is a slip if
//! the program is better off without it.

use rightmost_diagnostics::{Diagnostic, Edit, Location, Origin, Span, quote};

use super::macros::Macro;
use super::output::Zone;
use super::state::Preprocessor;
use super::token::Token;
use crate::codes;

/// A `;` that ends a macro's body, or a `=` that starts it. The `=` stands for both, if the body has both.
#[derive(Clone)]
pub(crate) struct Slip {
    pub(crate) name: String,
    pub(crate) token: Location,
    pub(crate) error: Diagnostic,
}

impl<'a> Preprocessor<'a> {
    pub(super) fn possible_slip(&self, definition: &Macro<'a>) -> Option<Slip> {
        let [first, .., last] = &definition.body[..] else { return None };
        let end = Some(&last.token).filter(|last| last.is(";"));
        match definition.zone {
            Zone::User if first.token.is("=") => Some(self.slip(definition.name, &first.token, end)),
            Zone::User => Some(self.slip(definition.name, end?, None)),
            _ => None,
        }
    }

    /// A body as it is when the program is tried without some slips.
    pub(super) fn without_slip<'l>(&self, body: &'l [Token<'a>]) -> &'l [Token<'a>] {
        let is_left_out = |token: &Token<'a>| self.job.left_out.contains(&self.location(token.origin.spelt()));
        match body {
            [first, meant @ .., last] if is_left_out(first) && last.is(";") => meant,
            [first, meant @ ..] if is_left_out(first) => meant,
            [meant @ .., last] if is_left_out(last) => meant,
            _ => body,
        }
    }

    /// The error for a token that should not be in the definition of `name`, nor should the `;` at its `end`.
    pub(super) fn slip(&self, name: &str, token: &Token<'a>, end: Option<&Token<'a>>) -> Slip {
        let (what, marks, deleted) = match end {
            Some(_) => ("starts with a `=` and ends with a `;`", "the `=` and the `;`", "`=` and `;`"),
            None if token.is("=") => ("starts with a `=`", "the `=`", "`=`"),
            None => ("ends with a `;`", "the `;`", "`;`"),
        };
        let error = self
            .error_at(
                codes::MACRO_SLIP,
                Origin::typed(token.origin.spelt()),
                format!("the macro {} {what}", quote(name)),
            )
            .with_note(format!("a macro stands for all the rest of its line, {marks} too"))
            .with_fix(format!("delete {deleted}"), [token].into_iter().chain(end).map(|token| self.deletion(token)));
        Slip { name: name.to_owned(), token: error.location, error }
    }

    /// A blank goes with the token, but one must stay between a macro's name and its body.
    fn deletion(&self, token: &Token<'a>) -> Edit {
        let Location { file, span } = self.location(token.origin.spelt());
        let text = self.known.source(file).text();
        let has_blank_before = text[..span.range().start].ends_with([' ', '\t']);
        let is_apart = token.is(";") || text[span.range().end..].starts_with([' ', '\t']);
        Edit {
            span: Span { start: span.start - u32::from(has_blank_before && is_apart), ..span },
            text: if has_blank_before || is_apart { "" } else { " " }.into(),
        }
    }
}
