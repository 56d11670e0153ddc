//! Text that is no token.

use rightmost_diagnostics::{Diagnostic, Edit, Lookalike, Span, describe_character, quote};

use crate::codes;
use crate::tables::ErrorRule;

/// A stretch of text that no rule matches, or that an error rule does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LexError<'l> {
    /// The text at fault. For input that ends in the wrong mode, the match that entered the mode.
    pub span: Span,
    /// The error rule that matched, if one did.
    pub rule: Option<&'l ErrorRule>,
}

impl LexError<'_> {
    /// Text that no rule matches. An outside lexer reports its errors so.
    pub const fn unexpected(span: Span) -> Self {
        Self { span, rule: None }
    }

    /// The error in words. `text` is the text that was lexed.
    pub fn to_diagnostic(&self, text: &str) -> Diagnostic {
        let found = text.get(self.span.range()).unwrap_or_default();
        match self.rule {
            Some(rule) => self.foreseen(rule, found),
            None => self.unforeseen(found),
        }
    }

    fn foreseen(&self, rule: &ErrorRule, found: &str) -> Diagnostic {
        let found = found.trim_end_matches(['\r', '\n']);
        let marked = rule.mark.as_deref().and_then(|mark| Some((found.find(mark)?, mark.len())));
        let (offset, length) = marked.unwrap_or((0, found.len()));
        let start = self.span.start as usize + offset;
        let quoted = quote(found);
        let message = rule.message.replace("{}", &quoted[1..quoted.len() - 1]);
        let code = rule.code.unwrap_or(codes::ERROR_PATTERN);
        rule.help.iter().fold(Diagnostic::new(code, Span::new(start, start + length), message), Diagnostic::with_help)
    }

    fn unforeseen(&self, found: &str) -> Diagnostic {
        let mut characters = found.chars();
        let (Some(character), None) = (characters.next(), characters.next()) else {
            let message = format!("unexpected characters {}", quote(found));
            return Diagnostic::new(codes::UNEXPECTED_CHARACTER, self.span, message);
        };
        let what = describe_character(character);
        match Lookalike::of(character) {
            Some(lookalike) => {
                Diagnostic::new(codes::PASTED_CHARACTER, self.span, format!("{what} is not allowed here"))
                    .with_fix(lookalike.advice(), [Edit { span: self.span, text: lookalike.replacement }])
            }
            None if what.starts_with('`') => {
                Diagnostic::new(codes::UNEXPECTED_CHARACTER, self.span, format!("unexpected character {what}"))
            }
            None => Diagnostic::new(codes::UNEXPECTED_CHARACTER, self.span, format!("{what} is not allowed here")),
        }
    }
}
