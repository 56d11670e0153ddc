//! "Did you mean", at a cost that stays small on a file that is all errors.

use rightmost_diagnostics::{Diagnostic, Edit, did_you_mean, quote};

/// How many names one search may look at.
const PER_SEARCH: usize = 2_000;

/// How many all the searches in one file may look at.
const PER_FILE: usize = 200_000;

/// Counts the names that have been looked at.
#[derive(Default)]
pub(super) struct Speller {
    spent: usize,
}

impl Speller {
    /// Adds to an error about `word` the fix that writes the nearest candidate, if one is near.
    ///
    /// The likeliest candidates come first, since the others may not be reached.
    pub(super) fn suggest<'a>(
        &mut self,
        error: Diagnostic,
        word: &str,
        candidates: impl Iterator<Item = &'a str>,
    ) -> Diagnostic {
        self.suggest_if(error, word, candidates, |_| true)
    }

    /// The same, among the candidates that are plausible.
    pub(super) fn suggest_if<'a>(
        &mut self,
        error: Diagnostic,
        word: &str,
        candidates: impl Iterator<Item = &'a str>,
        is_plausible: impl Fn(&&str) -> bool,
    ) -> Diagnostic {
        let allowed = PER_SEARCH.min(PER_FILE - self.spent);
        let candidates = candidates.take(allowed).inspect(|_| self.spent += 1).filter(is_plausible);
        let Some(meant) = did_you_mean(word, candidates) else { return error };
        let edit = Edit { span: error.location.span, text: meant.to_owned() };
        error.with_fix(format!("did you mean {}?", quote(meant)), [edit])
    }
}

/// Whether two words have the same letters, in any case and order, but for one that is added or dropped.
///
/// That is what fingers do. Names that differ by another letter, as `top` and `pop` do, are often both meant.
pub(super) fn has_same_letters(a: &str, b: &str) -> bool {
    if a.len().abs_diff(b.len()) > 1 {
        return false;
    }
    let mut surplus = [0_i32; 256];
    a.bytes().for_each(|byte| surplus[usize::from(byte.to_ascii_lowercase())] += 1);
    b.bytes().for_each(|byte| surplus[usize::from(byte.to_ascii_lowercase())] -= 1);
    surplus.iter().map(|count| count.abs()).sum::<i32>() <= 1
}
