//! Text that is no token.

use rightmost_diagnostics::{Diagnostic, Span};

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
            Some(rule) => {
                Diagnostic::new(rule.code.unwrap_or(codes::ERROR_PATTERN), self.span, rule.message.replace("{}", found))
            }
            None => Diagnostic::new(codes::UNEXPECTED_CHARACTER, self.span, format!("unexpected character `{found}`")),
        }
    }
}
