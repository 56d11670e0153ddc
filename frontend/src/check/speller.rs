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
        let allowed = PER_SEARCH.min(PER_FILE - self.spent);
        let Some(meant) = did_you_mean(word, candidates.take(allowed).inspect(|_| self.spent += 1)) else {
            return error;
        };
        let edit = Edit { span: error.location.span, text: meant.to_owned() };
        error.with_fix(format!("did you mean {}?", quote(meant)), [edit])
    }
}
