//! The longest match: run the DFA until it dies, then fall back to the last state that accepted.
//!
//! With the rules `<`, `<?` and `<?php`, the text `<?p` accepts after one byte and after two, and dies at the end, so
//! the match is `<?`.
//!
//! As the book gives it, this is quadratic: with `a` and `a*b`, each `a` of `aaaa…` reads to the end before it falls
//! back. Reps's cure ("Maximal-munch tokenization in linear time", 1998) remembers each state and position from which
//! nothing was accepted. We remember them only at every 64th position, which keeps both time and memory linear.

use rustc_hash::FxHashSet;

use crate::tables::{Dfa, ModeId};

pub(super) const DEAD: usize = 0;
pub(super) const START: usize = 1;

const CHECKPOINT_DISTANCE: usize = 64;

/// A rule, by its index in its mode, and where its match ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Match {
    pub(super) rule: usize,
    pub(super) end: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Checkpoint {
    mode: ModeId,
    state: u16,
    position: u32,
}

/// Finds matches in one text.
#[derive(Clone, Debug, Default)]
pub(super) struct Matcher {
    dead_ends: FxHashSet<Checkpoint>,
    /// The checkpoints that the current run has passed.
    trail: Vec<Checkpoint>,
}

impl Matcher {
    pub(super) fn longest_match(&mut self, mode: ModeId, dfa: &Dfa, text: &[u8], start: usize) -> Option<Match> {
        let (step, mut state) = (stepper(dfa), START);
        let mut longest = None;
        for (&byte, position) in text[start..].iter().zip(start + 1..) {
            state = step(state, byte);
            if state == DEAD {
                break;
            }
            if let Some(rule) = usize::from(dfa.accepts[state]).checked_sub(1) {
                longest = Some(Match { rule, end: position });
                self.trail.clear();
            } else if position % CHECKPOINT_DISTANCE == 0 {
                let checkpoint = Checkpoint { mode, state: state as u16, position: position as u32 };
                if self.dead_ends.contains(&checkpoint) {
                    break;
                }
                self.trail.push(checkpoint);
            }
        }
        if !self.trail.is_empty() {
            self.dead_ends.extend(self.trail.drain(..));
        }
        longest
    }
}

/// The longest start of a match that `head` accepts, such that `tail` accepts the rest and a `$`.
pub(super) fn head_length(head: &Dfa, tail: &Dfa, matched: &[u8]) -> usize {
    let (step_head, step_tail) = (stepper(head), stepper(tail));
    // For each state of the tail that some split leads to, the latest such split.
    let (mut state, mut splits) = (START, Vec::<(usize, usize)>::new());
    for (&byte, length) in matched.iter().zip(1..) {
        state = step_head(state, byte);
        splits.iter_mut().for_each(|(state, _)| *state = step_tail(*state, byte));
        splits.extend((head.accepts[state] != 0).then_some((START, length)));
        splits.sort_unstable_by(|one, other| other.cmp(one));
        splits.dedup_by_key(|&mut (state, _)| state);
    }
    let whole = splits.into_iter().filter(|&(state, _)| tail.accepts[step_tail(state, b'$')] != 0);
    whole.map(|(_, length)| length).max().unwrap_or(matched.len())
}

#[inline]
fn stepper(dfa: &Dfa) -> impl Fn(usize, u8) -> usize {
    let class_count = dfa.transitions.len() / dfa.accepts.len();
    move |state, byte| {
        usize::from(dfa.transitions[state * class_count + usize::from(dfa.byte_classes[usize::from(byte)])])
    }
}
