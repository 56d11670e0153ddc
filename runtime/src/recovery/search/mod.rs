//! Choosing the repair for one syntax error.
//!
//! Candidates come from two searches: every [`single`] slip that could matter, near or far, and runs of edits by
//! [`cpct`]. Each has a [`price`] for its edits, for an error that it leaves, and for how badly brackets then agree with
//! [`indentation`]. The cheapest wins, unless the language prefers a close rival.

mod choice;
mod cost;
mod cpct;
mod indentation;
mod lines;
mod price;
mod single;
mod trials;
mod window;

use std::cmp::Reverse;

use rightmost_diagnostics::Span;
use rustc_hash::FxHashSet;

pub use self::choice::Choice;
use self::trials::{Candidate, Trials, trust};
pub(super) use self::window::{TokenEdit, Window};
use super::progress::Effort;
use super::stack::Stacks;
use super::vocabulary::Role;
use crate::tables::TerminalId;

/// The most repairs that a language is asked to choose among.
const MAX_RIVALS: usize = 16;

/// The most words that are scanned for their indentation. Candidates that lie further back are then given up.
const MAX_SCANNED: usize = 1 << 22;

/// The best repairs, of which there may be none. With [`Effort::GLANCE`] there are some only if the best is obvious.
pub(super) fn search(window: &Window, stacks: &mut Stacks, ending: &[TerminalId], effort: Effort) -> Choice {
    let mut trials = Trials::new(window, stacks);
    single::search(&mut trials, ending, effort.steps);
    // Junk is cause enough for its own error, and none for a later one.
    if !window.words[window.error].is_junk || trials.found.is_empty() {
        // After a common slip, an error further on is mostly a slip of its own.
        let is_likely_found = trials.found.iter().any(|it| it.cost < price::OBVIOUS && !it.fails_soon(window));
        cpct::search(&mut trials, if is_likely_found { effort.steps / 8 } else { effort.steps });
    }
    let mut rivals = rivals(window, trials.found);
    if effort == Effort::GLANCE && !rivals.first().is_some_and(|(_, best)| is_obvious(window, best)) {
        rivals.clear();
    }
    let rival = |(price, Candidate { edits, cost, .. }): (u32, _)| (price, trust(&edits, cost), edits);
    let (error, position) = (window.words[window.error].token, window.error);
    let ends = rivals.iter().flat_map(|(_, rival)| &rival.edits).flat_map(|edit| [edit.at, edit.end()]);
    let span = ends.map(|at| window.words[at].span()).fold(error.span, Span::to);
    Choice { error, effort, position, rivals: rivals.into_iter().map(rival).collect(), chosen: 0, span }
}

/// The best candidate, and those that get as far for little more, with their prices.
fn rivals(window: &Window, mut candidates: Vec<Candidate>) -> Vec<(u32, Candidate)> {
    let goal = candidates.iter().map(|candidate| candidate.reach).max().unwrap_or(0);
    // Between equals, the later edit leaves more of the text as it was read.
    candidates.sort_by_key(|it| (it.price(window, goal), Reverse(it.edits[0].at)));
    candidates.truncate(MAX_SCANNED / goal.max(1));
    let untidiness = |it: &Candidate| window.untidiness(&it.edits, goal);
    let mut ranked: Vec<_> = candidates.into_iter().map(|it| (it.price(window, goal) + untidiness(&it), it)).collect();
    ranked.sort_by_key(|(price, candidate)| (*price, Reverse(candidate.edits[0].at)));
    let Some(&(lowest, Candidate { cost, reach, .. })) = ranked.first() else { return Default::default() };
    ranked.retain(|(price, candidate)| *price <= lowest + price::CLOSE_CALL && candidate.reach >= reach);
    // Twelve operators that parse alike are one rival.
    let mut sorts = FxHashSet::default();
    let sort = |it: &TokenEdit| {
        (it.at, it.removed, Vec::from_iter(it.inserted.iter().map(|&it| window.vocabulary.stand_in(it))))
    };
    ranked.retain(|(_, candidate)| sorts.insert(Vec::from_iter(candidate.edits.iter().map(sort))));
    ranked.truncate(if cost < price::FAR_FETCHED { MAX_RIVALS } else { 1 });
    ranked
}

/// Whether it gets so far, and is so plain a slip, that no other is worth looking for.
fn is_obvious(window: &Window, Candidate { edits, cost, reach }: &Candidate) -> bool {
    let ([edit], Window { words, vocabulary, .. }) = (&edits[..], window) else { return false };
    let removed = words[edit.at..edit.end()].iter().map(|word| word.terminal());
    let brackets: Vec<_> =
        removed.chain(edit.inserted.iter().copied()).filter(|&it| vocabulary.is_bracket(it)).collect();
    // A bracket may belong far away, unless it closes one of its own line.
    let line = words[..edit.at].chunk_by(|one, next| one.line == next.line).next_back().unwrap_or_default();
    let count = |role| line.iter().filter(|word| vocabulary.role(word.terminal()) == role).count();
    let is_local = brackets.iter().all(|&it| vocabulary.role(it) == Role::Closer && edit.removed == 0)
        && (brackets.is_empty() || line.last().is_some_and(|last| vocabulary.role(last.terminal()) != Role::Opener))
        && brackets.len() <= count(Role::Opener).saturating_sub(count(Role::Closer));
    is_local && *reach == words.len() && *cost < if edit.removed == 0 { price::FAR_FETCHED } else { price::OBVIOUS }
}
