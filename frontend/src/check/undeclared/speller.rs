//! "Did you mean", at a cost that stays small on a file that is all errors.

use rightmost_diagnostics::{Diagnostic, Edit, did_you_mean, quote};

/// How many names one search may look at.
const PER_SEARCH: usize = 2_000;

/// How many all the searches in one file may look at.
const PER_FILE: usize = 200_000;

/// Counts the names that have been looked at.
#[derive(Default)]
pub(crate) struct Speller {
    spent: usize,
}

impl Speller {
    /// How many names the next search may look at.
    pub(crate) fn allowance(&self) -> usize {
        PER_SEARCH.min(PER_FILE.saturating_sub(self.spent))
    }

    /// Counts names, or uses of names, that another search has looked at.
    pub(crate) fn spend(&mut self, count: usize) {
        self.spent += count;
    }

    /// Adds to an error about `word` the fix that writes the nearest candidate, if one is near.
    ///
    /// The likeliest candidates come first, since the others may not be reached.
    pub(crate) fn suggest<'a>(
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
        let candidates = candidates.take(self.allowance()).inspect(|_| self.spent += 1).filter(is_plausible);
        let Some(meant) = did_you_mean(word, candidates) else { return error };
        let edit = Edit { span: error.location.span, text: meant.to_owned() };
        error.with_fix(format!("did you mean {}?", quote(meant)), [edit])
    }
}
