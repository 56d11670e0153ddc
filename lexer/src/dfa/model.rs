//! A DFA as data.

use rightmost_diagnostics::id_type;

use crate::alphabet::ClassId;
use crate::char_set::CharSet;
use crate::nfa::NfaStateId;
use crate::rule::{Match, RuleId};

id_type!(
    /// A state of a [`Dfa`].
    pub struct DfaStateId(u16)
);

impl DfaStateId {
    /// The start state.
    pub const START: DfaStateId = DfaStateId::new(0);
}

/// A deterministic finite automaton. It has no dead state: where a textbook would go there, it has no edge.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// By [`ClassId`].
    pub(super) classes: Vec<CharSet>,
    /// A row a state, a column a class.
    pub(super) transitions: Vec<Option<DfaStateId>>,
    pub(super) states: Vec<State>,
}

#[derive(Clone, Debug)]
pub(super) struct State {
    pub(super) accepts: Option<RuleId>,
    pub(super) origin: Origin,
}

/// What a state stands for in the automaton that it was made from.
#[derive(Clone, Debug)]
pub(super) enum Origin {
    Subset(Vec<NfaStateId>),
    Merged(Vec<DfaStateId>),
}

impl Dfa {
    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The states, in order.
    pub fn states(&self) -> impl Iterator<Item = DfaStateId> + use<> {
        (0..self.states.len()).map(DfaStateId::new)
    }

    /// The columns of the table, each with its characters. No state has an edge on any other character.
    pub fn classes(&self) -> impl ExactSizeIterator<Item = (ClassId, &CharSet)> {
        self.classes.iter().enumerate().map(|(index, set)| (ClassId::new(index), set))
    }

    /// The class that holds `character`.
    pub(crate) fn class_of(&self, character: char) -> Option<ClassId> {
        self.classes.iter().position(|set| set.contains(character)).map(ClassId::new)
    }

    /// Where `state` goes on `class`.
    pub fn next(&self, state: DfaStateId, class: ClassId) -> Option<DfaStateId> {
        self.row(state)[class.index()]
    }

    /// The edges out of `state`.
    pub fn edges(&self, state: DfaStateId) -> impl Iterator<Item = (ClassId, DfaStateId)> {
        self.row(state).iter().enumerate().filter_map(|(class, &target)| Some((ClassId::new(class), target?)))
    }

    /// The rule that wins if a match ends in `state`.
    pub fn accepts(&self, state: DfaStateId) -> Option<RuleId> {
        self.states[state.index()].accepts
    }

    /// The NFA states that the subset construction made `state` of. A minimised DFA has none.
    pub fn subset(&self, state: DfaStateId) -> &[NfaStateId] {
        match &self.states[state.index()].origin {
            Origin::Subset(states) => states,
            Origin::Merged(_) => &[],
        }
    }

    /// The states of the larger DFA that minimisation made `state` of. A DFA that is not minimised has none.
    pub fn merged(&self, state: DfaStateId) -> &[DfaStateId] {
        match &self.states[state.index()].origin {
            Origin::Merged(states) => states,
            Origin::Subset(_) => &[],
        }
    }

    /// The start state, then the state after each character of `text`. It stops early where there is no edge.
    pub fn simulate(&self, text: &str) -> impl Iterator<Item = DfaStateId> {
        let mut characters = text.chars();
        std::iter::successors(Some(DfaStateId::START), move |&state| {
            self.next(state, self.class_of(characters.next()?)?)
        })
    }

    /// The longest start of `text` that the DFA accepts.
    pub fn longest_match(&self, text: &str) -> Option<Match> {
        Match::longest(text, self.simulate(text).map(|state| self.accepts(state)))
    }

    pub(crate) fn row(&self, state: DfaStateId) -> &[Option<DfaStateId>] {
        &self.transitions[state.index() * self.classes.len()..][..self.classes.len()]
    }
}
