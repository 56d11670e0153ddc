//! Runs an NFA by keeping the set of states that it could be in: ε-closure, move, ε-closure, and so on.

use super::model::{Nfa, NfaStateId};
use crate::rule::Match;

impl Nfa {
    /// The states that the NFA could be in: first at the start, then after each character of `text`.
    /// It stops early when no state is left.
    pub fn simulate(&self, text: &str) -> impl Iterator<Item = Vec<NfaStateId>> {
        let mut closure = Closure::new(self);
        let mut characters = text.chars();
        std::iter::successors(Some(closure.of(&[NfaStateId::START])), move |states| {
            let moved = self.move_on(states, characters.next()?);
            (!moved.is_empty()).then(|| closure.of(&moved))
        })
    }

    /// The longest start of `text` that the NFA accepts.
    pub fn longest_match(&self, text: &str) -> Option<Match> {
        Match::longest(text, self.simulate(text).map(|states| self.winner(&states)))
    }

    /// The textbook's `move`: where the edges on `character` lead from `states`.
    pub(crate) fn move_on(&self, states: &[NfaStateId], character: char) -> Vec<NfaStateId> {
        let edges = states.iter().flat_map(|&state| self.edges(state));
        edges.filter(|(label, _)| label.is_some_and(|set| set.contains(character))).map(|(_, target)| target).collect()
    }
}

/// Finds ε-closures, in time that depends on their size and not on the NFA's.
pub(crate) struct Closure<'a> {
    nfa: &'a Nfa,
    /// All false between calls.
    is_reached: Vec<bool>,
    pending: Vec<NfaStateId>,
}

impl<'a> Closure<'a> {
    pub(crate) fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, is_reached: vec![false; nfa.state_count()], pending: Vec::new() }
    }

    /// The states that ε-edges reach from `seeds`, with the seeds, in order.
    pub(crate) fn of(&mut self, seeds: &[NfaStateId]) -> Vec<NfaStateId> {
        let mut reached = Vec::new();
        self.pending.extend(seeds);
        while let Some(state) = self.pending.pop() {
            if !std::mem::replace(&mut self.is_reached[state.index()], true) {
                reached.push(state);
                self.pending.extend(self.nfa.states[state.index()].empty_edges.iter().rev());
            }
        }
        for state in &reached {
            self.is_reached[state.index()] = false;
        }
        reached.sort_unstable();
        reached
    }
}
