//! Parsing and checking in one step.

use rightmost_diagnostics::Diagnostic;
use rightmost_frontend::{c, check};
use rightmost_runtime::Language;

/// The syntax errors, then what the checker finds.
pub(crate) fn diagnostics_in(language: &Language, text: &str) -> Vec<Diagnostic> {
    let parse = language.parse(text);
    let checked = check(&parse, usize::MAX);
    [parse.diagnostics, checked].concat()
}

pub(crate) fn diagnostics(text: &str) -> Vec<Diagnostic> {
    diagnostics_in(c::language(), text)
}

/// The codes with commas between them, or `ok`.
pub(crate) fn verdict(diagnostics: &[Diagnostic]) -> String {
    let codes: Vec<_> = diagnostics.iter().map(|diagnostic| diagnostic.code.to_string()).collect();
    if codes.is_empty() { "ok".to_owned() } else { codes.join(",") }
}

/// The one diagnostic of a text.
pub(crate) fn only_diagnostic(text: &str) -> Diagnostic {
    let mut all = diagnostics(text);
    assert_eq!(all.len(), 1, "{text}: {all:#?}");
    all.remove(0)
}
