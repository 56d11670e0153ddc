//! An NFA as data.

use rightmost_diagnostics::{Location, Span, id_type};

use crate::char_set::CharSet;
use crate::rule::RuleId;

id_type!(
    /// A state of an [`Nfa`].
    pub struct NfaStateId(u32)
);

impl NfaStateId {
    /// The start state.
    pub const START: NfaStateId = NfaStateId::new(0);
}

id_type!(
    /// One of the distinct sets that label an NFA's edges.
    pub(crate) struct LabelId(u32)
);

/// A nondeterministic finite automaton, with one accepting state for each rule.
#[derive(Clone, Debug, Default)]
pub struct Nfa {
    pub(crate) states: Vec<State>,
    /// By [`LabelId`].
    pub(crate) labels: Vec<CharSet>,
    /// By [`RuleId`]: the first state of the rule's part, and where its pattern was written.
    pub(super) rules: Vec<(NfaStateId, Location)>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct State {
    pub(crate) empty_edges: Vec<NfaStateId>,
    pub(crate) edges: Vec<(LabelId, NfaStateId)>,
    pub(crate) accepts: Option<RuleId>,
}

impl Nfa {
    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The states, in order.
    pub fn states(&self) -> impl Iterator<Item = NfaStateId> + use<> {
        (0..self.states.len()).map(NfaStateId::new)
    }

    /// The edges out of `state`: each one's label, which is `None` for ε, and its target.
    pub fn edges(&self, state: NfaStateId) -> impl Iterator<Item = (Option<&CharSet>, NfaStateId)> {
        let state = &self.states[state.index()];
        let labelled = state.edges.iter().map(|&(label, target)| (Some(&self.labels[label.index()]), target));
        state.empty_edges.iter().map(|&target| (None, target)).chain(labelled)
    }

    /// The rule that `state` accepts.
    pub fn accepts(&self, state: NfaStateId) -> Option<RuleId> {
        self.states[state.index()].accepts
    }

    /// The rule that wins among those that `states` accept.
    pub(crate) fn winner(&self, states: &[NfaStateId]) -> Option<RuleId> {
        states.iter().filter_map(|&state| self.accepts(state)).min()
    }

    /// The place of the pattern that has the most of `states`.
    pub(crate) fn busiest_pattern(&self, states: impl IntoIterator<Item = NfaStateId>) -> Location {
        let mut counts = vec![0_usize; self.rules.len() + 1];
        for state in states {
            counts[self.rules.partition_point(|&(first, _)| first <= state)] += 1;
        }
        let busiest = self.rules.iter().zip(&counts[1..]).max_by_key(|&(_, count)| count);
        busiest.map_or(Span::default().into(), |(&(_, location), _)| location)
    }
}
