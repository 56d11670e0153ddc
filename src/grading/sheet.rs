//! One submission's results. It holds nothing that its student may not see, so no format can give a hidden test away.

use std::slice;

use super::points::Points;
use crate::golden::Problem;

/// The most lines that explain one failure.
const MAX_EXPLANATION: usize = 60;

pub(crate) struct Sheet {
    /// Its path, as given.
    pub(super) submission: String,
    /// Why it could not be tested at all.
    pub(super) refusal: Option<Problem>,
    /// The lines of the warnings about its grammar.
    pub(super) warnings: Vec<String>,
    pub(super) tests: Vec<Entry>,
}

pub(super) struct Entry {
    pub(super) name: String,
    pub(super) is_hidden: bool,
    pub(super) is_passed: bool,
    pub(super) weight: Points,
    /// Lines that are fit to print.
    pub(super) feedback: Vec<String>,
}

impl Sheet {
    pub(crate) fn score(&self) -> Points {
        self.tests.iter().map(Entry::score).sum()
    }

    pub(super) fn max_score(&self) -> Points {
        self.tests.iter().map(|test| test.weight).sum()
    }

    /// The refusal in one line.
    pub(super) fn reason(&self) -> Option<&str> {
        self.refusal.as_ref().map(|refusal| refusal.headline.as_str())
    }

    /// The refusal in full, or else the warnings.
    pub(super) fn feedback(&self) -> Vec<String> {
        match &self.refusal {
            Some(Problem { details, .. }) if !details.is_empty() => cut_short(details.iter().cloned(), MAX_EXPLANATION),
            Some(refusal) => explain(slice::from_ref(refusal)),
            None => cut_short(self.warnings.iter().cloned(), MAX_EXPLANATION),
        }
    }
}

impl Entry {
    pub(super) fn score(&self) -> Points {
        if self.is_passed { self.weight } else { Points::ZERO }
    }
}

pub(super) fn explain(problems: &[Problem]) -> Vec<String> {
    let lines = problems.iter().flat_map(|Problem { headline, details }| {
        [headline.clone()].into_iter().chain(details.iter().map(|line| format!("  {line}").trim_end().to_owned()))
    });
    cut_short(lines, MAX_EXPLANATION)
}

pub(super) fn cut_short(mut lines: impl Iterator<Item = String>, most: usize) -> Vec<String> {
    let mut kept: Vec<_> = lines.by_ref().take(most).collect();
    kept.extend(lines.next().map(|_| "…".to_owned()));
    kept
}
