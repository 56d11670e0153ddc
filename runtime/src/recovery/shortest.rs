//! The shortest text of each nonterminal, and the terminals that can start one.

use std::collections::BTreeSet;

use super::forms::Forms;
use crate::tables::{NonterminalId, Production, ProductionId, Symbol, Tables, TerminalId};

/// The most tokens that finishing one item may take. A grammar's shortest sentence can be exponentially long.
const MAX_LENGTH: usize = 1 << 16;

/// What a rare production counts for beyond its tokens, so that it is used only where there is no other way.
const RARE_LENGTH: usize = 64;

#[derive(Debug)]
pub(super) struct Shortest {
    /// By nonterminal: the length, and the production that gives it.
    best: Vec<Option<(usize, ProductionId)>>,
    /// By nonterminal: its FIRST set, by the common forms.
    pub(super) first: Vec<BTreeSet<TerminalId>>,
}

impl Shortest {
    pub(super) fn new(tables: &Tables, forms: &Forms) -> Self {
        let count = tables.nonterminals.len();
        let (mut shortest, mut has_changed) =
            (Self { best: vec![None; count], first: vec![BTreeSet::new(); count] }, true);
        let mut named = vec![false; count];
        while std::mem::take(&mut has_changed) {
            // Grammars are mostly written from the top down, and both spread from the bottom up.
            for (index, production) in tables.productions.iter().enumerate().rev() {
                let (id, head) = (ProductionId::new(index), production.head.index());
                let length = shortest.length(forms, id, &production.body);
                // Between equals a name is best, since it can be spelt as a placeholder.
                let is_name =
                    matches!(production.body[..], [Symbol::Terminal(it)] if tables.terminals[it.index()].is_name());
                let is_better = |&length: &usize| {
                    shortest.best[head]
                        .is_none_or(|best| length < best.0 || is_name && length == best.0 && !named[head])
                };
                if let Some(length) = length.filter(is_better) {
                    (shortest.best[head], named[head], has_changed) = (Some((length, id)), is_name, true);
                }
                has_changed |= forms.is_common(id) && shortest.add_first(production);
            }
        }
        shortest
    }

    pub(super) fn production(&self, nonterminal: NonterminalId) -> Option<ProductionId> {
        Some(self.best[nonterminal.index()]?.1)
    }

    /// That of some symbols of a production.
    pub(super) fn length(&self, forms: &Forms, production: ProductionId, symbols: &[Symbol]) -> Option<usize> {
        let lengths = symbols.iter().map(|symbol| match symbol {
            Symbol::Terminal(_) => Some(1),
            Symbol::Nonterminal(nonterminal) => Some(self.best[nonterminal.index()]?.0),
        });
        let length = lengths.sum::<Option<usize>>().filter(|&length| length <= MAX_LENGTH)?;
        Some(length + if forms.is_common(production) { 0 } else { RARE_LENGTH })
    }

    pub(super) fn write(&self, tables: &Tables, symbols: &[Symbol], text: &mut Vec<TerminalId>) {
        let mut pending: Vec<_> = symbols.iter().rev().collect();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => text.push(*terminal),
                Symbol::Nonterminal(nonterminal) => {
                    if let Some((1.., production)) = self.best[nonterminal.index()] {
                        pending.extend(tables.productions[production.index()].body.iter().rev());
                    }
                }
            }
        }
    }

    /// Whether the head's set grew.
    fn add_first(&mut self, Production { head, body, .. }: &Production) -> bool {
        let mut set = std::mem::take(&mut self.first[head.index()]);
        let size = set.len();
        for symbol in body.iter() {
            let Symbol::Nonterminal(inner) = symbol else {
                set.extend(symbol.terminal());
                break;
            };
            set.extend(&self.first[inner.index()]);
            if !matches!(self.best[inner.index()], Some((0, _))) {
                break;
            }
        }
        self.first[head.index()] = set;
        self.first[head.index()].len() > size
    }
}
