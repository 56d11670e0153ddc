//! Choosing the repair for one syntax error.
//!
//! Candidates come from three searches: every [`single`] edit that could matter, near or far; a few [`paired`] edits;
//! and short runs of edits by [`cpct`]. Each is scored by its [`cost`], by how far the parse then gets, and by how well
//! brackets then agree with [`indentation`]. The lowest score wins.

mod cost;
mod cpct;
mod indentation;
mod paired;
mod single;
mod window;

use std::cmp::Reverse;

use self::cost::Costs;
use self::indentation::Indentation;
use self::window::{Candidate, Trials};
pub(super) use self::window::{Splice, Window};
use super::stack::Stacks;
use super::word::Word;

/// The price of leaving an error ahead that some other candidate gets past.
const ANOTHER_ERROR: u32 = 18;
/// What is added to that if the error is within [`SOON`] words, and so more likely the repair's own fault.
const ANOTHER_ERROR_SOON: u32 = 10;
const SOON: usize = 8;
/// A repair that costs this much, and fails again soon on the same line, is no repair: it only breeds errors.
const FAR_FETCHED: u32 = 28;

/// How much work one error may take.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// How many words before the error may be edited.
    pub(super) behind: usize,
    /// How many words after it a repair is tried on.
    pub(super) ahead: usize,
    /// The parser steps for each of the two searches.
    pub(super) steps: usize,
}

impl Effort {
    pub(super) const FULL: Effort = Effort { behind: 4096, ahead: 1024, steps: 400_000 };
    pub(super) const SLIGHT: Effort = Effort { behind: 2, ahead: 8, steps: 200 };
}

/// The edits of the best repair, in order, if any was found.
pub(super) fn best_repair(window: &Window, stacks: &mut Stacks, effort: Effort) -> Option<Vec<Splice>> {
    let costs = Costs::new(window);
    let mut trials = Trials::new(window, stacks);
    let mut candidates = single::search(&mut trials, &costs, effort.steps);
    candidates.extend(paired::search(&mut trials, &costs, &candidates));
    if candidates.iter().all(|candidate| candidate.reach < window.words.len() || candidate.cost >= FAR_FETCHED) {
        let cheapest = candidates.iter().map(|candidate| candidate.cost).min();
        let limit = cheapest.map_or(u32::MAX, |cost| cost + ANOTHER_ERROR + ANOTHER_ERROR_SOON);
        candidates.extend(cpct::search(&mut trials, &costs, limit, effort.steps));
    }
    candidates.retain(|candidate| candidate.cost < FAR_FETCHED || !fails_soon(window, candidate));
    let furthest = candidates.iter().map(|candidate| candidate.reach).max()?;
    let mut indentation = Indentation::new(window, furthest);
    let score = |candidate: &Candidate| {
        let shortfall = match candidate.reach {
            reach if reach == furthest => 0,
            reach if reach > window.error + SOON => ANOTHER_ERROR,
            _ => ANOTHER_ERROR + ANOTHER_ERROR_SOON,
        };
        // Between equals, the later edit leaves more of the text as it was read.
        (candidate.cost + shortfall + indentation.untidiness(&candidate.splices), Reverse(candidate.splices[0].at))
    };
    candidates.into_iter().min_by_key(score).map(|best| best.splices)
}

fn fails_soon(window: &Window, Candidate { splices, reach, .. }: &Candidate) -> bool {
    let resumed = splices.iter().map(Splice::end).fold(window.error, usize::max);
    let is_on_same_line = |word: &Word| word.line == window.words[resumed].line;
    *reach <= resumed + SOON && window.words.get(*reach).is_some_and(is_on_same_line)
}
