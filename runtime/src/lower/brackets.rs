//! What can serve as brackets in a language, read off its grammar.
//!
//! A pair is two literals around a symbol that can be the pair again: `( expr )`, `{ stmt+ }` or `begin stmts end`.

use super::meanings::{Meanings, Role};
use crate::tables::{Build, NonterminalId, ProductionId, Symbol, Tables, TerminalId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pair {
    pub(super) open: TerminalId,
    pub(super) close: TerminalId,
    /// Whether it only groups. If not it makes a node, which may well be a scope.
    pub(super) is_plain: bool,
}

pub(super) struct Brackets {
    /// With their heads, the plain ones first.
    all: Vec<(NonterminalId, Pair)>,
    /// For each nonterminal, those that it can be made of alone.
    chains: Vec<Vec<NonterminalId>>,
    /// By nonterminal, once asked for.
    own: Vec<Option<Vec<Pair>>>,
}

impl Brackets {
    pub(super) fn new(tables: &Tables, meanings: &Meanings) -> Self {
        let count = tables.nonterminals.len();
        let mut brackets = Self { all: Vec::new(), chains: vec![Vec::new(); count], own: vec![None; count] };
        let mut pairs = Vec::new();
        let is_literal = |terminal: TerminalId| tables.terminals[terminal.index()].is_literal;
        for (index, production) in tables.productions.iter().enumerate() {
            match production.body[..] {
                _ if meanings.role(ProductionId::new(index)) != Role::Base => {}
                [Symbol::Nonterminal(only)] => brackets.chains[production.head.index()].push(only),
                [Symbol::Terminal(open), Symbol::Nonterminal(inner), Symbol::Terminal(close)]
                    if is_literal(open) && is_literal(close) =>
                {
                    let is_plain = matches!(production.build, Build::Pass(_));
                    pairs.push((production.head, inner, Pair { open, close, is_plain }));
                }
                _ => {}
            }
        }
        for is_plain in [true, false] {
            for &(head, inner, pair) in pairs.iter().filter(|(.., pair)| pair.is_plain == is_plain) {
                if brackets.reach(inner)[head.index()] {
                    brackets.all.push((head, pair));
                }
            }
        }
        brackets
    }

    /// The pairs that can stand wherever a symbol can.
    pub(super) fn own(&mut self, symbol: NonterminalId) -> &[Pair] {
        if self.own[symbol.index()].is_none() {
            self.own[symbol.index()] = Some(self.among(&self.reach(symbol)));
        }
        self.own[symbol.index()].as_deref().unwrap_or_default()
    }

    /// The pair to try around a symbol after so many others. One with none of its own may turn into anything.
    pub(super) fn candidate(&mut self, symbol: NonterminalId, tried: usize) -> Option<Pair> {
        match self.own(symbol) {
            [] => self.among(&vec![true; self.chains.len()]).get(tried).copied(),
            own => own.get(tried).copied(),
        }
    }

    /// The terminals of the pairs that only group.
    pub(super) fn plain_terminals(&self) -> Vec<TerminalId> {
        self.all.iter().filter(|(_, pair)| pair.is_plain).flat_map(|(_, pair)| [pair.open, pair.close]).collect()
    }

    fn among(&self, heads: &[bool]) -> Vec<Pair> {
        let mut pairs: Vec<Pair> = Vec::new();
        for &(head, pair) in &self.all {
            if heads[head.index()] && !pairs.iter().any(|other| (other.open, other.close) == (pair.open, pair.close)) {
                pairs.push(pair);
            }
        }
        pairs
    }

    /// For each nonterminal, whether it can be all of `from`.
    fn reach(&self, from: NonterminalId) -> Vec<bool> {
        let (mut reached, mut open) = (vec![false; self.chains.len()], vec![from]);
        while let Some(next) = open.pop() {
            if !std::mem::replace(&mut reached[next.index()], true) {
                open.extend(&self.chains[next.index()]);
            }
        }
        reached
    }
}
