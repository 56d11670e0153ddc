//! The shortest string that each nonterminal derives, by Knuth's generalisation of Dijkstra's algorithm.
//!
//! A production's cost is known once those of its body are. The cheapest known production whose head has no cost yet
//! gives the head its cost.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Add;

use super::first_follow::Sets;
use super::relation::Relation;
use crate::chain::grammar::{Grammar, NonterminalId, ProductionId, Symbol, SymbolExt, TerminalId};

/// The most tokens in a sentence that is written out.
pub(crate) const MAX_LENGTH: usize = 1_000;

/// The size of a derivation. Fewer tokens is better, and then fewer nodes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cost {
    pub(crate) tokens: u32,
    pub(crate) nodes: u32,
}

impl Cost {
    pub(crate) const NODE: Cost = Cost { tokens: 0, nodes: 1 };
    const TOKEN: Cost = Cost { tokens: 1, nodes: 0 };
    /// For what an example should have only if there is no other way.
    pub(crate) const LAST_RESORT: Cost = Cost { tokens: 30, nodes: 0 };
    pub(crate) const NEVER: Cost = Cost { tokens: u32::MAX, nodes: u32::MAX };
}

impl Add for Cost {
    type Output = Cost;

    fn add(self, other: Cost) -> Cost {
        Cost { tokens: self.tokens.saturating_add(other.tokens), nodes: self.nodes.saturating_add(other.nodes) }
    }
}

pub(crate) struct Shortest {
    terminals: Vec<Cost>,
    best: Vec<Option<(Cost, ProductionId)>>,
}

impl Shortest {
    /// Nobody can type yacc's `error`, so it has a cost of its own.
    pub(crate) fn new(grammar: &Grammar, error_cost: Cost) -> Self {
        let terminals =
            grammar.terminal_ids().map(|id| if grammar.is_yacc_error(id) { error_cost } else { Cost::TOKEN });
        Self::with_costs(grammar, terminals.collect())
    }

    /// `terminals` has the cost of each.
    pub(crate) fn with_costs(grammar: &Grammar, terminals: Vec<Cost>) -> Self {
        let mut shortest = Self { terminals, best: vec![None; grammar.nonterminal_ids().len()] };

        let mut uses = Vec::new();
        let mut waiting = Vec::new();
        let mut known = BinaryHeap::new();
        for id in grammar.production_ids() {
            let before = uses.len();
            let body = &grammar.production(id).body;
            uses.extend(body.iter().filter_map(|&symbol| Some((symbol.nonterminal()?.index(), id.index()))));
            waiting.push(uses.len() - before);
            if uses.len() == before {
                known.push(Reverse((shortest.of_all(body.iter().copied()) + Cost::NODE, id)));
            }
        }
        let uses = Relation::new(shortest.best.len(), &uses);
        while let Some(Reverse((cost, id))) = known.pop() {
            let head = grammar.production(id).head.index();
            if shortest.best[head].is_some() {
                continue;
            }
            shortest.best[head] = Some((cost, id));
            for user in uses.successors(head).map(ProductionId::new) {
                waiting[user.index()] -= 1;
                if waiting[user.index()] == 0 {
                    known.push(Reverse((
                        shortest.of_all(grammar.production(user).body.iter().copied()) + Cost::NODE,
                        user,
                    )));
                }
            }
        }
        shortest
    }

    pub(crate) fn of(&self, symbol: Symbol) -> Cost {
        match symbol {
            Symbol::Terminal(id) => self.terminals[id.index()],
            Symbol::Nonterminal(id) => self.best[id.index()].map_or(Cost::NEVER, |(cost, _)| cost),
        }
    }

    pub(crate) fn of_all(&self, symbols: impl IntoIterator<Item = Symbol>) -> Cost {
        symbols.into_iter().map(|symbol| self.of(symbol)).fold(Cost::default(), Cost::add)
    }

    pub(crate) fn production(&self, nonterminal: NonterminalId) -> Option<ProductionId> {
        self.best[nonterminal.index()].map(|(_, production)| production)
    }

    /// The shortest string that some symbols derive. `None` if there is none, or it is long.
    pub(crate) fn sentence(&self, grammar: &Grammar, symbols: &[Symbol]) -> Option<Vec<TerminalId>> {
        let cost = self.of_all(symbols.iter().copied());
        if cost.tokens as usize > MAX_LENGTH || cost.nodes as usize > 1000 * MAX_LENGTH {
            return None;
        }
        let (mut form, mut sentence) = (symbols.to_vec(), Vec::new());
        while let Some(symbol) = form.pop() {
            match symbol {
                Symbol::Terminal(terminal) => sentence.push(terminal),
                Symbol::Nonterminal(inner) => form.extend(&grammar.production(self.production(inner)?).body),
            }
        }
        sentence.reverse();
        Some(sentence)
    }
}

/// The shortest string that each nonterminal derives among those that start with one terminal.
pub(crate) struct Leading {
    pub(crate) terminal: TerminalId,
    /// The production, and the place in its body of the symbol that gives the terminal.
    best: Vec<Option<(Cost, ProductionId, usize)>>,
}

impl Leading {
    pub(crate) fn new(
        grammar: &Grammar,
        usable: &[ProductionId],
        sets: &Sets,
        shortest: &Shortest,
        terminal: TerminalId,
    ) -> Self {
        let mut best = vec![None; grammar.nonterminal_ids().len()];
        let mut uses = vec![Vec::new(); best.len()];
        let mut known = BinaryHeap::new();
        for &id in usable.iter().filter(|&&id| sets.first(grammar.production(id).head).contains(terminal)) {
            let body = &grammar.production(id).body;
            let leading = sets.leading(body);
            let mut rest = shortest.of_all(body[leading.len()..].iter().copied()) + Cost::NODE;
            for (position, &symbol) in leading.iter().enumerate().rev() {
                match symbol {
                    Symbol::Terminal(first) if first == terminal => {
                        known.push(Reverse((rest + Cost::TOKEN, id, position)))
                    }
                    Symbol::Terminal(_) => {}
                    Symbol::Nonterminal(inner) => uses[inner.index()].push((rest, id, position)),
                }
                rest = rest + shortest.of(symbol);
            }
        }
        while let Some(Reverse(choice @ (cost, id, _))) = known.pop() {
            let head = grammar.production(id).head.index();
            if best[head].is_none() {
                best[head] = Some(choice);
                known.extend(uses[head].iter().map(|&(rest, user, position)| Reverse((cost + rest, user, position))));
            }
        }
        Self { terminal, best }
    }

    /// The cost of a symbol if it is to start with the terminal, if it can.
    pub(crate) fn of(&self, symbol: Symbol) -> Option<Cost> {
        match symbol {
            Symbol::Terminal(terminal) => (terminal == self.terminal).then_some(Cost::TOKEN),
            Symbol::Nonterminal(id) => self.best[id.index()].map(|(cost, ..)| cost),
        }
    }

    pub(crate) fn production(&self, nonterminal: NonterminalId) -> Option<(ProductionId, usize)> {
        self.best[nonterminal.index()].map(|(_, production, position)| (production, position))
    }
}
