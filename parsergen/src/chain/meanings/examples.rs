//! For each production, a short sentence that uses it.

use crate::chain::grammar::{Grammar, ProductionId, TerminalId};
use crate::chain::load::meanings::Written;
use crate::chain::sets::{Contexts, Cost, Shortest};

pub(super) struct Examples<'g> {
    grammar: &'g Grammar,
    shortest: Shortest,
    contexts: Contexts,
}

impl<'g> Examples<'g> {
    /// A name is chosen before any other token, as it fits in most places.
    pub(super) fn new(grammar: &'g Grammar, written: &Written, name: Option<TerminalId>) -> Self {
        let cost = |id| Cost { tokens: 1, nodes: if Some(id) == name { 0 } else { 100 } };
        let shortest = Shortest::with_costs(grammar, grammar.terminal_ids().map(cost).collect());
        let mut has_meaning = vec![false; grammar.production_ids().len()];
        written.meanings.iter().flat_map(|meaning| &meaning.productions).for_each(|id| has_meaning[id.index()] = true);
        let own_cost = |id: ProductionId| if has_meaning[id.index()] { Cost::LAST_RESORT } else { Cost::NODE };
        Self { grammar, contexts: Contexts::new(grammar, &shortest, own_cost), shortest }
    }

    /// `None` if the production is of no use, or its sentences are long.
    pub(super) fn using(&self, id: ProductionId) -> Option<Vec<TerminalId>> {
        let production = self.grammar.production(id);
        let [before, after] = self.contexts.around(self.grammar, production.head)?;
        self.shortest.sentence(self.grammar, &[&before[..], &production.body, &after].concat())
    }
}
