//! The limits on an expansion. `f(X): f(list(X))` has no end, and thirty `ioption`s in a row are a billion productions.

use rightmost_diagnostics::{Diagnostic, Span};

use crate::codes;

/// How deeply arguments may nest, and `%inline` rules within one another.
const MAX_DEPTH: usize = 100;
/// The most symbols and productions that an expansion may write.
const MAX_STEPS: usize = 500_000;

const ADVICE: &str =
    "look for a rule that passes itself a larger argument, or a production with many `%inline` choices";

pub(super) fn check_depth(depth: usize, span: Span) -> Result<usize, Diagnostic> {
    if depth <= MAX_DEPTH {
        return Ok(depth);
    }
    let message = format!("rules nest more than {MAX_DEPTH} deep here, which is the limit");
    Err(Diagnostic::new(codes::GRAMMAR_TOO_LARGE, span, message)
        .with_note("a rule that passes itself a larger argument grows without end"))
}

pub(super) struct Budget {
    left: usize,
}

impl Budget {
    pub(super) fn new() -> Self {
        Self { left: MAX_STEPS }
    }

    pub(super) fn spend(&mut self, steps: usize, span: Span) -> Result<(), Diagnostic> {
        self.left = self.left.checked_sub(steps).ok_or_else(|| {
            let message = format!("the rules expand to more than {MAX_STEPS} symbols, which is the limit");
            Diagnostic::new(codes::GRAMMAR_TOO_LARGE, span, message).with_help(ADVICE)
        })?;
        Ok(())
    }
}
