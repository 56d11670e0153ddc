//! The shortest sentence that each nonterminal stands in: Dijkstra's algorithm, down from the start symbols.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::shortest::{Cost, Shortest};
use crate::chain::grammar::{Grammar, NonterminalId, ProductionId, Symbol, SymbolExt};

pub(crate) struct Contexts {
    /// By nonterminal.
    places: Vec<Option<Use>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    Start,
    Within(ProductionId, usize),
}

impl Contexts {
    /// `own_cost` is what it costs to go through a production, besides the rest of its body.
    pub(crate) fn new(grammar: &Grammar, shortest: &Shortest, own_cost: impl Fn(ProductionId) -> Cost) -> Self {
        let mut places = vec![None; grammar.nonterminal_ids().len()];
        let mut open: BinaryHeap<_> =
            grammar.starts().iter().map(|&id| Reverse((Cost::default(), Use::Start, id))).collect();
        while let Some(Reverse((cost, place, head))) = open.pop() {
            if places[head.index()].is_some() {
                continue;
            }
            places[head.index()] = Some(place);
            for &id in &grammar.nonterminal(head).productions {
                let body = &grammar.production(id).body;
                for (position, inner) in body.iter().enumerate().filter_map(|(at, it)| Some((at, it.nonterminal()?))) {
                    let around = shortest.of_all(body[..position].iter().chain(&body[position + 1..]).copied());
                    open.push(Reverse((cost + own_cost(id) + around, Use::Within(id, position), inner)));
                }
            }
        }
        Self { places }
    }

    pub(crate) fn is_reached(&self, id: NonterminalId) -> bool {
        self.places[id.index()].is_some()
    }

    /// The symbols before a nonterminal, and those after it. `None` if no start symbol leads to it.
    pub(crate) fn around(&self, grammar: &Grammar, mut inner: NonterminalId) -> Option<[Vec<Symbol>; 2]> {
        let (mut before, mut after) = (Vec::new(), Vec::new());
        while let Use::Within(outer, position) = self.places[inner.index()]? {
            let production = grammar.production(outer);
            before.extend(production.body[..position].iter().rev());
            after.extend(&production.body[position + 1..]);
            inner = production.head;
        }
        before.reverse();
        Some([before, after])
    }
}
