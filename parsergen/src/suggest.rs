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
    offer(diagnostic, rightmost_diagnostics::did_you_mean(word, candidates))
}

/// Adds what was `meant`, if anything, as a fix for all that the diagnostic points at.
pub(crate) fn offer(diagnostic: Diagnostic, meant: Option<&str>) -> Diagnostic {
    let Some(meant) = meant else { return diagnostic };
    let edit = Edit { span: diagnostic.location.span, text: meant.to_owned() };
    diagnostic.with_fix(format!("did you mean `{meant}`?"), [edit])
}

/// The name that `word` misspells, or else spells out or cuts short: `stmt` for `statement`, `NUMBER` for `NUM`.
pub(crate) fn likely_name<'a>(word: &str, names: &[&'a str]) -> Option<&'a str> {
    let related = names.iter().copied().filter(|name| abbreviates(name, word) || abbreviates(word, name));
    rightmost_diagnostics::did_you_mean(word, names.iter().copied()).or_else(|| related.min_by_key(|name| name.len()))
}

fn abbreviates(short: &str, long: &str) -> bool {
    let mut letters = long.chars();
    (3..long.len()).contains(&short.len())
        && short.chars().next() == long.chars().next()
        && short.chars().all(|letter| letters.any(|other| other == letter))
}
