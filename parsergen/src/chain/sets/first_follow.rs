//! FIRST and FOLLOW.
//!
//! The rules are the book's. Where the book applies them until nothing changes, we note which set includes which and
//! let [`Relation::propagate`] finish in one pass.

use super::derives::nullable;
use super::relation::Relation;
use super::terminal_set::TerminalSet;
use crate::chain::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

/// Nullable, FIRST and FOLLOW for every nonterminal of a grammar.
#[derive(Clone, Debug)]
pub struct Sets {
    nullable: Vec<bool>,
    first: Vec<TerminalSet>,
    follow: Vec<TerminalSet>,
    empty: TerminalSet,
}

impl Sets {
    /// Computes the sets from all of the productions, useless ones too, as one does by hand.
    pub fn new(grammar: &Grammar) -> Self {
        Self::of_productions(grammar, &grammar.production_ids().collect::<Vec<_>>())
    }

    /// The sets that some productions give, which must include all that derive ε.
    pub(crate) fn of_productions(grammar: &Grammar, productions: &[ProductionId]) -> Self {
        let empty = TerminalSet::new(grammar);
        let blank = vec![empty.clone(); grammar.nonterminal_ids().len()];
        let mut sets = Self { nullable: nullable(grammar), first: blank.clone(), follow: blank, empty };
        sets.find_first(grammar, productions);
        sets.find_follow(grammar, productions);
        sets
    }

    /// Whether `nonterminal` derives ε.
    pub fn is_nullable(&self, nonterminal: NonterminalId) -> bool {
        self.nullable[nonterminal.index()]
    }

    /// The terminals that can start what `nonterminal` derives.
    pub fn first(&self, nonterminal: NonterminalId) -> &TerminalSet {
        &self.first[nonterminal.index()]
    }

    /// The terminals that can come just after `nonterminal`, with `$` for the end of input.
    pub fn follow(&self, nonterminal: NonterminalId) -> &TerminalSet {
        &self.follow[nonterminal.index()]
    }

    /// Whether a string of symbols derives ε.
    pub fn all_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| matches!(symbol, Symbol::Nonterminal(id) if self.is_nullable(*id)))
    }

    /// FIRST of a string of symbols.
    pub fn first_of(&self, symbols: &[Symbol]) -> TerminalSet {
        let mut first = self.empty.clone();
        self.add_first_of(symbols, &mut first);
        first
    }

    pub(crate) fn add_first_of(&self, symbols: &[Symbol], first: &mut TerminalSet) {
        for &symbol in self.leading(symbols) {
            match symbol {
                Symbol::Terminal(terminal) => first.insert(terminal),
                Symbol::Nonterminal(nonterminal) => first.union_with(self.first(nonterminal)),
            }
        }
    }

    /// The symbols that can give a string its first terminal: all up to the first that is not nullable.
    pub(crate) fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.all_nullable(&[symbol]));
        solid.map_or(symbols, |position| &symbols[..=position])
    }

    /// For `A → α X β` with `α` nullable, FIRST(A) includes FIRST(X).
    fn find_first(&mut self, grammar: &Grammar, productions: &[ProductionId]) {
        let mut includes = Vec::new();
        for production in productions.iter().map(|&id| grammar.production(id)) {
            for &symbol in self.leading(&production.body) {
                match symbol {
                    Symbol::Terminal(terminal) => self.first[production.head.index()].insert(terminal),
                    Symbol::Nonterminal(inner) => includes.push((production.head.index(), inner.index())),
                }
            }
        }
        Relation::new(self.first.len(), &includes).propagate(&mut self.first);
    }

    /// For `A → α B β`, FOLLOW(B) includes FIRST(β), and FOLLOW(A) too if `β` is nullable.
    fn find_follow(&mut self, grammar: &Grammar, productions: &[ProductionId]) {
        for start in grammar.starts() {
            self.follow[start.index()].insert(TerminalId::END);
        }
        let mut includes = Vec::new();
        let mut first_of_rest = self.empty.clone();
        for production in productions.iter().map(|&id| grammar.production(id)) {
            first_of_rest.clear();
            let mut rest_is_nullable = true;
            for &symbol in production.body.iter().rev() {
                if let Symbol::Nonterminal(inner) = symbol {
                    self.follow[inner.index()].union_with(&first_of_rest);
                    if rest_is_nullable {
                        includes.push((inner.index(), production.head.index()));
                    }
                }
                if !self.all_nullable(&[symbol]) {
                    first_of_rest.clear();
                    rest_is_nullable = false;
                }
                match symbol {
                    Symbol::Terminal(terminal) => first_of_rest.insert(terminal),
                    Symbol::Nonterminal(inner) => first_of_rest.union_with(self.first(inner)),
                }
            }
        }
        Relation::new(self.follow.len(), &includes).propagate(&mut self.follow);
    }
}
