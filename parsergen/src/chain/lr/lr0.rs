//! The LR(0) automaton, and the two methods that give it lookaheads without looking at its paths: LR(0) and SLR.

use rightmost_diagnostics::Diagnostic;

use super::budget::Budget;
use super::collection::{self, Closure};
use super::item::{ItemId, Items};
use super::state::State;
use crate::chain::grammar::{Grammar, NonterminalId};
use crate::chain::sets::{Sets, TerminalSet};

/// The LR(0) states. Their reductions have no lookaheads yet.
pub(super) fn states(grammar: &Grammar, items: &Items, budget: &mut Budget<'_>) -> Result<Vec<State>, Diagnostic> {
    collection::build(grammar, items, &mut Lr0Closure { grammar, items }, budget)
}

/// LR(0): reduce on every terminal and on `$`.
pub(super) fn reduce_always(grammar: &Grammar, states: &mut [State]) {
    let everything = TerminalSet::of_bodies(grammar);
    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        reduction.lookaheads.union_with(&everything);
    }
}

/// SLR: reduce by `A → α` on FOLLOW(A).
pub(super) fn reduce_on_follow(grammar: &Grammar, states: &mut [State]) {
    let sets = Sets::new(grammar);
    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        reduction.lookaheads.union_with(sets.follow(grammar.production(reduction.production).head));
    }
}

struct Lr0Closure<'a> {
    grammar: &'a Grammar,
    items: &'a Items,
}

impl Closure for Lr0Closure<'_> {
    type Lookahead = ();

    fn at_start(&mut self) {}

    fn close(
        &mut self,
        items: &mut Vec<(ItemId, ())>,
        expanded: &[NonterminalId],
        _: &mut Budget<'_>,
    ) -> Result<(), Diagnostic> {
        for &nonterminal in expanded {
            items.extend(self.items.initial(nonterminal).iter().map(|&item| (item, ())));
        }
        Ok(())
    }

    fn reduce_on(&self, (): ()) -> TerminalSet {
        TerminalSet::new(self.grammar)
    }
}
