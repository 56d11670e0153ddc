//! Parsing and checking in one step.

use rightmost_diagnostics::{Diagnostic, Source};
use rightmost_frontend::{Dialect, Options, Standard, c, check};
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

/// Those of a program with no header of its own.
pub(crate) fn diagnostics_under(dialect: &Dialect, standard: Standard, text: &str) -> Vec<Diagnostic> {
    let options = Options::default().standard(standard);
    let program = dialect.read(Source::new("test.c", text), "test.c", &options, &[]);
    program.check(&program.parse())
}

pub(crate) fn c17_diagnostics(text: &str) -> Vec<Diagnostic> {
    diagnostics_under(Dialect::c17(), Standard::C17, text)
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
