//! For each production, a short sentence that uses it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::grammar::{Grammar, ProductionId, Symbol, SymbolExt, TerminalId};
use crate::load::meanings::Written;
use crate::sample::MAX_LENGTH;
use crate::sets::{Cost, Shortest};

pub(super) struct Examples<'g> {
    grammar: &'g Grammar,
    shortest: Shortest,
    /// By nonterminal.
    contexts: Vec<Option<Context>>,
}

/// Where a nonterminal stands in its shortest sentence.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Context {
    Start,
    Within(ProductionId, usize),
}

impl<'g> Examples<'g> {
    /// A name is chosen before any other token, as it fits in most places.
    pub(super) fn new(grammar: &'g Grammar, written: &Written, name: Option<TerminalId>) -> Self {
        let cost = |id| Cost { tokens: 1, nodes: if Some(id) == name { 0 } else { 100 } };
        let shortest = Shortest::with_costs(grammar, grammar.terminal_ids().map(cost).collect());
        let mut has_meaning = vec![false; grammar.production_ids().len()];
        written.meanings.iter().flat_map(|meaning| &meaning.productions).for_each(|id| has_meaning[id.index()] = true);
        let mut contexts = vec![None; grammar.nonterminal_ids().len()];
        let mut open: BinaryHeap<_> =
            grammar.starts().iter().map(|&id| Reverse((Cost::default(), Context::Start, id))).collect();
        while let Some(Reverse((cost, context, head))) = open.pop() {
            if contexts[head.index()].is_some() {
                continue;
            }
            contexts[head.index()] = Some(context);
            for &id in &grammar.nonterminal(head).productions {
                let body = &grammar.production(id).body;
                let own = if has_meaning[id.index()] { Cost::LAST_RESORT } else { Cost::NODE };
                for (position, inner) in body.iter().enumerate().filter_map(|(at, it)| Some((at, it.nonterminal()?))) {
                    let around = shortest.of_all(body[..position].iter().chain(&body[position + 1..]).copied());
                    open.push(Reverse((cost + own + around, Context::Within(id, position), inner)));
                }
            }
        }
        Self { grammar, shortest, contexts }
    }

    /// `None` if the production is of no use, or its sentences are long.
    pub(super) fn using(&self, id: ProductionId) -> Option<Vec<TerminalId>> {
        let mut production = self.grammar.production(id);
        let mut form = production.body.clone();
        while let Context::Within(outer, position) = self.contexts[production.head.index()]? {
            production = self.grammar.production(outer);
            form = [&production.body[..position], &form, &production.body[position + 1..]].concat();
        }
        let cost = self.shortest.of_all(form.iter().copied());
        if cost.tokens as usize > MAX_LENGTH || cost.nodes as usize > 1000 * MAX_LENGTH {
            return None;
        }
        let mut sentence = Vec::new();
        while let Some(symbol) = form.pop() {
            match symbol {
                Symbol::Terminal(terminal) => sentence.push(terminal),
                Symbol::Nonterminal(inner) => {
                    form.extend(&self.grammar.production(self.shortest.production(inner)?).body)
                }
            }
        }
        sentence.reverse();
        Some(sentence)
    }
}
