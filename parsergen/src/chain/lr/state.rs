//! One state of an LR automaton, the same for every method.

use std::sync::Arc;

use rightmost_runtime::tables::StateId;

use super::item::ItemId;
use crate::chain::grammar::{NonterminalId, ProductionId, Symbol};
use crate::chain::sets::TerminalSet;

/// An edge of an automaton: a shift if its symbol is a terminal, and a goto if not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    /// The symbol that the dot moves over.
    pub symbol: Symbol,
    /// Where that leads.
    pub target: StateId,
}

/// A complete item of a state, and when the method reduces by it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reduction {
    /// The production.
    pub production: ProductionId,
    /// The terminals to reduce on, before precedence is applied.
    pub lookaheads: TerminalSet,
}

#[derive(Clone, Debug)]
pub(super) struct State {
    /// In order.
    pub(super) kernel: Arc<[ItemId]>,
    /// In the order of their symbols, so shifts come before gotos. Automata that differ only in lookaheads share them.
    pub(super) transitions: Arc<[Transition]>,
    pub(super) shift_count: usize,
    /// How many gotos the states before this one have, so that all gotos can be numbered.
    pub(super) gotos_before: usize,
    /// In the order of their productions.
    pub(super) reductions: Vec<Reduction>,
    /// Whether it holds `S' → S ·`.
    pub(super) accepts: bool,
    /// The state whose edge first led here. A start state has none.
    pub(super) found_from: Option<StateId>,
}

impl State {
    pub(super) fn shifts(&self) -> &[Transition] {
        &self.transitions[..self.shift_count]
    }

    pub(super) fn gotos(&self) -> &[Transition] {
        &self.transitions[self.shift_count..]
    }

    pub(super) fn target(&self, symbol: Symbol) -> Option<StateId> {
        let edges = if matches!(symbol, Symbol::Terminal(_)) { self.shifts() } else { self.gotos() };
        let found = edges.binary_search_by_key(&symbol, |edge| edge.symbol);
        found.ok().map(|position| edges[position].target)
    }

    /// The number of this state's goto on `nonterminal`, among all the automaton's gotos.
    pub(super) fn goto_number(&self, nonterminal: NonterminalId) -> Option<usize> {
        let found = self.gotos().binary_search_by_key(&Symbol::Nonterminal(nonterminal), |goto| goto.symbol);
        found.ok().map(|position| self.gotos_before + position)
    }
}
