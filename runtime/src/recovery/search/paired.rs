//! One slip that takes edits in two places, too far apart for CPCT+ to find.
//!
//! ```text
//! if x > 0 {                  a pair of brackets left out
//! for (i = 0, i < n, i++)     the same wrong mark twice
//! puts("hello);               marks swallowed by a literal that is never closed
//! ```

use super::cost::{self, Costs};
use super::window::{Candidate, Splice, Trials};
use crate::recovery::relex::lex;
use crate::recovery::vocabulary::Role;
use crate::recovery::word::Side;
use crate::tables::TerminalId;

/// The most words between the two places.
const MAX_DISTANCE: usize = 32;
/// The most bytes that are taken back from the end of a literal.
const MAX_SWALLOWED: usize = 16;

/// `singles` are the repairs of one edit.
pub(super) fn search(trials: &mut Trials, costs: &Costs, singles: &[Candidate]) -> Vec<Candidate> {
    let mut found: Vec<_> = singles.iter().filter_map(|single| close_opener(trials, single)).collect();
    found.extend(replace_twice(trials, costs));
    found.extend(take_back_swallowed(trials));
    found
}

/// Where the parse stops after an inserted opener, inserts its closer.
fn close_opener(trials: &mut Trials, single: &Candidate) -> Option<Candidate> {
    let window = trials.window;
    let [first @ Splice { removed: 0, side: Side::AfterPrevious, .. }] = &single.splices[..] else { return None };
    if single.reach == window.words.len() || single.reach > first.at + MAX_DISTANCE {
        return None;
    }
    let closer = window.vocabulary.closer_of(first.inserted[0])?;
    trials.candidate(vec![first.clone(), Splice::new(single.reach, 0, [closer])], single.cost + cost::SECOND_HALF)
}

fn replace_twice(trials: &mut Trials, costs: &Costs) -> Vec<Candidate> {
    let window = trials.window;
    let vocabulary = window.vocabulary;
    let divides = |terminal| matches!(vocabulary.role(terminal), Role::Separator | Role::Terminator);
    let line = (window.error.saturating_sub(MAX_DISTANCE)..window.error).rev();
    let line = line.take_while(|&position| window.words[position].line == window.words[window.error].line);
    let marks: Vec<_> = line.filter(|&at| window.can_remove(at) && divides(window.words[at].terminal())).collect();
    let mut found = Vec::new();
    for (index, &second) in marks.iter().enumerate() {
        let wrong = window.words[second].terminal();
        for &first in marks[index + 1..].iter().filter(|&&first| window.words[first].terminal() == wrong) {
            for right in vocabulary.literals().filter(|&right| divides(right) && right != wrong) {
                let cost = costs.replace(None, right, first) + cost::SECOND_HALF;
                found.extend(trials.candidate([first, second].map(|at| Splice::new(at, 1, [right])).into(), cost));
            }
        }
    }
    found
}

/// Inserts, after a literal that a lexical error stands for, the marks that its text ends with.
fn take_back_swallowed(trials: &mut Trials) -> Vec<Candidate> {
    let window = trials.window;
    let Some(fault) = window.words[window.error].excuse else { return Vec::new() };
    let blamed = (0..window.error).rev().take_while(|&position| window.words[position].excuse == Some(fault));
    let Some(literal) = blamed.last() else { return Vec::new() };
    let text = window.words[literal].text(window.text);
    let marks = |suffix| {
        let terminals = lex(&window.vocabulary.tables.lexer, suffix).map(|item| Some(item.ok()?.terminal));
        terminals
            .map(|terminal| terminal.filter(|&it| window.vocabulary.is_mark(it)))
            .collect::<Option<Vec<TerminalId>>>()
    };
    let suffixes =
        text.char_indices().skip(1).map(|(start, _)| &text[start..]).filter(|end| end.len() <= MAX_SWALLOWED);
    let splices = suffixes.filter_map(marks).map(|terminals| Splice::new(literal + 1, 0, terminals));
    splices.filter_map(|splice| trials.candidate(vec![splice.clone()], splice.inserted.len() as u32)).collect()
}
