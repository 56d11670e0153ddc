//! FIRST and FOLLOW with strings of up to k terminals for members.
//!
//! The rules are those for one terminal, with *k-concatenation* for "and if that is nullable, the next": join every
//! string of one set to every string of the other, and keep the first k terminals. For k = 2,
//! {ε, `a`} ⊕ {`b c`} = {`b c`, `a b`}.

use std::collections::BTreeSet;

use rightmost_diagnostics::{Diagnostic, Location, Span};

use super::lookahead::{Lookahead, MAX_LOOKAHEAD};
use crate::chain::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::codes;

/// The most strings of lookahead that may be formed for one table.
pub(crate) const MAX_STEPS: usize = 5_000_000;

pub(super) type Strings = BTreeSet<Lookahead>;

/// FIRST and FOLLOW for k terminals of lookahead.
#[derive(Clone, Debug)]
pub struct SetsK {
    first: Vec<Strings>,
    follow: Vec<Strings>,
}

impl SetsK {
    /// Applies the rules until nothing changes.
    ///
    /// # Errors
    /// If `k` is not from 1 to [`MAX_LOOKAHEAD`], or the work is past its limit.
    pub fn new(grammar: &Grammar, k: usize) -> Result<Self, Diagnostic> {
        Self::within(grammar, &mut Joiner::new(grammar, k, MAX_STEPS)?)
    }

    pub(super) fn within(grammar: &Grammar, joiner: &mut Joiner) -> Result<Self, Diagnostic> {
        let blank = vec![Strings::new(); grammar.nonterminal_ids().len()];
        let mut sets = Self { first: blank.clone(), follow: blank };
        while sets.grow_first(grammar, joiner)? {}
        for start in grammar.starts() {
            sets.follow[start.index()].insert(Lookahead::of(TerminalId::END));
        }
        while sets.grow_follow(grammar, joiner)? {}
        Ok(sets)
    }

    /// The first k terminals of each sentence that `nonterminal` derives, or all of a shorter one.
    pub fn first(&self, nonterminal: NonterminalId) -> &BTreeSet<Lookahead> {
        &self.first[nonterminal.index()]
    }

    /// The k terminals that can come after `nonterminal`, or fewer and then `$`.
    pub fn follow(&self, nonterminal: NonterminalId) -> &BTreeSet<Lookahead> {
        &self.follow[nonterminal.index()]
    }

    pub(super) fn first_of(&self, symbols: &[Symbol], joiner: &mut Joiner) -> Result<Strings, Diagnostic> {
        let empty = Strings::from([Lookahead::EMPTY]);
        symbols.iter().rev().try_fold(empty, |rest, &symbol| self.prepend(symbol, &rest, joiner))
    }

    /// FIRST(symbol) ⊕ rest.
    pub(super) fn prepend(&self, symbol: Symbol, rest: &Strings, joiner: &mut Joiner) -> Result<Strings, Diagnostic> {
        match symbol {
            Symbol::Terminal(terminal) => joiner.join(&Strings::from([Lookahead::of(terminal)]), rest),
            Symbol::Nonterminal(nonterminal) => joiner.join(self.first(nonterminal), rest),
        }
    }

    fn grow_first(&mut self, grammar: &Grammar, joiner: &mut Joiner) -> Result<bool, Diagnostic> {
        let mut has_grown = false;
        // Grammars are written from the top down, so this order needs fewer passes.
        for production in grammar.production_ids().rev().map(|id| grammar.production(id)) {
            let first = self.first_of(&production.body, joiner)?;
            has_grown |= add_all(&mut self.first[production.head.index()], &first);
        }
        Ok(has_grown)
    }

    fn grow_follow(&mut self, grammar: &Grammar, joiner: &mut Joiner) -> Result<bool, Diagnostic> {
        let mut has_grown = false;
        for production in grammar.production_ids().map(|id| grammar.production(id)) {
            let mut rest = self.follow(production.head).clone();
            joiner.spend(rest.len())?;
            for &symbol in production.body.iter().rev() {
                if let Symbol::Nonterminal(inner) = symbol {
                    has_grown |= add_all(&mut self.follow[inner.index()], &rest);
                }
                rest = self.prepend(symbol, &rest, joiner)?;
            }
        }
        Ok(has_grown)
    }
}

fn add_all(set: &mut Strings, more: &Strings) -> bool {
    let before = set.len();
    set.extend(more);
    set.len() > before
}

/// Does k-concatenation, and counts the work.
pub(super) struct Joiner {
    pub(super) k: usize,
    steps_left: usize,
    start: Location,
}

impl Joiner {
    pub(super) fn new(grammar: &Grammar, k: usize, max_steps: usize) -> Result<Self, Diagnostic> {
        let start = grammar.starts().first().map_or(Span::default().into(), |&id| grammar.nonterminal(id).location);
        if !(1..=MAX_LOOKAHEAD).contains(&k) {
            let message = format!("the lookahead must be from 1 to {MAX_LOOKAHEAD}, not {k}");
            return Err(Diagnostic::new(codes::LL_TABLE_TOO_LARGE, start, message));
        }
        Ok(Self { k, steps_left: max_steps, start })
    }

    pub(super) fn join(&mut self, left: &Strings, right: &Strings) -> Result<Strings, Diagnostic> {
        let mut joined = Vec::new();
        for &prefix in left {
            if prefix.terminals().len() == self.k {
                self.spend(1)?;
                joined.push(prefix);
                continue;
            }
            self.spend(right.len())?;
            joined.extend(right.iter().map(|rest| prefix.followed_by(rest.terminals().iter().copied(), self.k)));
        }
        joined.dedup();
        Ok(joined.into_iter().collect())
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Diagnostic> {
        self.steps_left = self.steps_left.checked_sub(steps.max(1)).ok_or_else(|| {
            let message = format!("the LL({}) sets and table of this grammar are too large", self.k);
            Diagnostic::new(codes::LL_TABLE_TOO_LARGE, self.start, message)
                .with_note(format!("the limit is {MAX_STEPS} strings of lookahead formed"))
                .with_help("try a smaller lookahead, or an LR method")
        })?;
        Ok(())
    }
}
