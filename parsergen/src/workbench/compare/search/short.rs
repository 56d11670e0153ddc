//! All the sentences of a given length.
//!
//! A word of a nonterminal comes from a body whose every nonterminal gives a shorter one, in a production of its own or
//! of one that it can stand for. So ε, cycles and left recursion do no harm. Knowing first which lengths each symbol can
//! have, we never start a word that cannot be finished.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::chain::grammar::{Grammar, NonterminalId, Symbol};
use crate::chain::sets::Sets;
use crate::workbench::compare::alphabet::Letters;
use crate::workbench::compare::budget::{Budget, Spent};
use crate::workbench::compare::lettered::{Chains, start};

pub(super) const MAX_LENGTH: usize = Lengths::BITS as usize - 1;

/// A set of lengths: bit `n` stands for `n` tokens.
type Lengths = u64;

pub(super) struct ShortWords<'g> {
    grammar: &'g Grammar,
    chains: Chains,
    /// By nonterminal.
    lengths: Vec<Lengths>,
    known: FxHashMap<(NonterminalId, usize), Rc<[Letters]>>,
}

impl<'g> ShortWords<'g> {
    pub(super) fn new(grammar: &'g Grammar, budget: &mut Budget) -> Result<Self, Spent> {
        let (chains, lengths) = (Chains::new(grammar, &Sets::new(grammar)), vec![0; grammar.nonterminal_ids().len()]);
        let (mut words, mut has_grown) = (Self { grammar, chains, lengths, known: FxHashMap::default() }, true);
        while std::mem::take(&mut has_grown) {
            for production in grammar.production_ids().rev().map(|id| grammar.production(id)) {
                budget.spend(1 + production.body.len())?;
                let new = words.lengths_from(&production.body)[0] & !words.lengths[production.head.index()];
                words.lengths[production.head.index()] |= new;
                has_grown |= new != 0;
            }
        }
        Ok(words)
    }

    /// In order, and each once.
    pub(super) fn sentences(&mut self, length: usize, budget: &mut Budget) -> Result<Rc<[Letters]>, Spent> {
        self.words(Symbol::Nonterminal(start(self.grammar)), length, budget)
    }

    /// Each call that this makes is for a shorter length.
    fn words(&mut self, symbol: Symbol, length: usize, budget: &mut Budget) -> Result<Rc<[Letters]>, Spent> {
        let head = match symbol {
            _ if !has(self.lengths_of(symbol), length) => return Ok(Rc::new([])),
            _ if length == 0 => return Ok(Rc::new([Letters::new()])),
            Symbol::Terminal(letter) => return Ok(Rc::new([vec![letter]])),
            Symbol::Nonterminal(head) => head,
        };
        if let Some(known) = self.known.get(&(head, length)) {
            return Ok(known.clone());
        }
        budget.spend(self.lengths.len() / 8)?;
        let mut words = Vec::new();
        for id in self.chains.productions(self.grammar, head) {
            words.extend(self.words_of_body(&self.grammar.production(id).body, length, budget)?);
        }
        words.sort_unstable();
        words.dedup();
        Ok(self.known.entry((head, length)).or_insert(words.into()).clone())
    }

    fn words_of_body(&mut self, body: &[Symbol], length: usize, budget: &mut Budget) -> Result<Vec<Letters>, Spent> {
        budget.spend(1 + body.len())?;
        let rests = self.lengths_from(body);
        let mut starts = Vec::from_iter(has(rests[0], length).then(Letters::new));
        for (&symbol, &rest) in body.iter().zip(&rests[1..]) {
            let (mut longer, own) = (Vec::new(), self.lengths_of(symbol));
            let most = if let Symbol::Terminal(_) = symbol { length } else { length - 1 };
            for start in starts {
                let room = length - start.len();
                for taken in (0..=room.min(most)).filter(|&taken| has(own, taken) && has(rest, room - taken)) {
                    let parts = self.words(symbol, taken, budget)?;
                    budget.spend(parts.len() * (4 + start.len() + taken))?;
                    longer.extend(parts.iter().map(|part| [&start[..], part].concat()));
                }
            }
            starts = longer;
        }
        Ok(starts)
    }

    /// For each place in a body, and its end, the lengths that the rest can have.
    fn lengths_from(&self, body: &[Symbol]) -> Vec<Lengths> {
        let mut rests: Vec<Lengths> = vec![1; body.len() + 1];
        for (at, &symbol) in body.iter().enumerate().rev() {
            let own = self.lengths_of(symbol);
            rests[at] = (0..=MAX_LENGTH).filter(|&it| has(own, it)).fold(0, |sums, it| sums | rests[at + 1] << it);
        }
        rests
    }

    fn lengths_of(&self, symbol: Symbol) -> Lengths {
        match symbol {
            Symbol::Terminal(_) => 1 << 1,
            Symbol::Nonterminal(id) => self.lengths[id.index()],
        }
    }
}

fn has(lengths: Lengths, length: usize) -> bool {
    lengths >> length & 1 == 1
}
