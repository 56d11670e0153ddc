//! The table that is being explained, with what every search needs to know of it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::chain::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::chain::lr::{Automaton, ItemId, Items, Method, StateId, Table};
use crate::chain::sets::{Cost, Leading, Sets, Shortest, TerminalSet, usable_productions};

pub(super) struct Subject<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) table: &'a Table,
    /// The table's states, with LALR lookaheads if its own are coarser.
    pub(super) automaton: Automaton,
    pub(super) sets: Sets,
    pub(super) shortest: Shortest,
    usable: Vec<ProductionId>,
    /// For each state, the cost of the shortest input that leads to it.
    distances: Vec<Option<Cost>>,
}

impl<'a> Subject<'a> {
    pub(super) fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        let own = table.automaton();
        let automaton = own.with_method(grammar, own.method().max(Method::Lalr)).unwrap_or_else(|_| own.clone());
        let usable = usable_productions(grammar);
        let sets = Sets::of_productions(grammar, &usable);
        let mut subject = Self {
            grammar,
            table,
            automaton,
            sets,
            shortest: Shortest::new(grammar, Cost::LAST_RESORT),
            usable,
            distances: Vec::new(),
        };
        subject.distances = subject.find_distances();
        subject
    }

    pub(super) fn items(&self) -> &Items {
        self.automaton.item_table()
    }

    pub(super) fn leading(&self, terminal: TerminalId) -> Leading {
        Leading::new(self.grammar, &self.usable, &self.sets, &self.shortest, terminal)
    }

    pub(super) fn distance(&self, state: StateId) -> Cost {
        self.distances[state.index()].unwrap_or_default()
    }

    /// The cost of moving from `state` over `symbol`.
    pub(super) fn edge_cost(&self, state: StateId, symbol: Symbol) -> Cost {
        self.shortest.of(symbol)
            + if self.table.keeps_edge(state, symbol) { Cost::default() } else { Cost::LAST_RESORT }
    }

    /// What can come after `nonterminal` if it starts in `state`.
    pub(super) fn follow(&self, state: StateId, nonterminal: NonterminalId) -> &TerminalSet {
        self.automaton.follow(state, nonterminal).unwrap_or_else(|| self.sets.follow(nonterminal))
    }

    /// The items of `state` with the dot before `symbol`: the kernel of its GOTO, with the dots moved back.
    pub(super) fn items_before(&self, state: StateId, symbol: Symbol) -> impl Iterator<Item = ItemId> + '_ {
        let kernel = self.automaton.target(state, symbol).map_or(&[][..], |target| self.automaton.kernel_ids(target));
        kernel.iter().map(|item| item.retreated())
    }

    fn find_distances(&self) -> Vec<Option<Cost>> {
        let mut distances = vec![None; self.automaton.state_ids().len()];
        let starts = self.automaton.state_ids().take(self.grammar.starts().len());
        let mut queue: BinaryHeap<_> = starts.map(|state| Reverse((Cost::default(), state))).collect();
        while let Some(Reverse((distance, state))) = queue.pop() {
            if distances[state.index()].is_some_and(|known| known < distance) {
                continue;
            }
            for edge in self.automaton.transitions(state) {
                let further = distance + self.edge_cost(state, edge.symbol);
                if distances[edge.target.index()].is_none_or(|known| further < known) {
                    distances[edge.target.index()] = Some(further);
                    queue.push(Reverse((further, edge.target)));
                }
            }
        }
        distances
    }
}
