//! "Did you mean" for a misspelt word in a grammar.

use rightmost_diagnostics::{Diagnostic, Edit};

/// How many mistakes of one sort are reported. Each costs a search of the names, and nobody reads more.
pub(crate) const MAX_MISTAKES: usize = 100;

/// Adds the nearest candidate, if one is near, as a fix for `word`, which is all that the diagnostic points at.
pub(crate) fn did_you_mean<'a>(
    diagnostic: Diagnostic,
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Diagnostic {
    let Some(meant) = rightmost_diagnostics::did_you_mean(word, candidates) else { return diagnostic };
    let edit = Edit { span: diagnostic.location.span, text: meant.to_owned() };
    diagnostic.with_fix(format!("did you mean `{meant}`?"), [edit])
}
