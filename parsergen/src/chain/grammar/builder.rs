//! Putting a grammar together, one symbol and production at a time.

use rightmost_diagnostics::{Location, Span};
use rightmost_runtime::tables::{NonterminalId, ProductionId, Symbol, TerminalId};

use super::model::{
    BisonOptions, ExpectedConflicts, Grammar, Nonterminal, Notation, Origin, Precedence, Production, Terminal,
};

/// Makes a [`Grammar`]. Ids are handed out in order; looking names up is the caller's job.
#[derive(Clone, Debug)]
pub struct GrammarBuilder {
    grammar: Grammar,
}

impl GrammarBuilder {
    /// The most terminals, and the most nonterminals, that a grammar may have.
    pub(crate) const MAX_SYMBOLS: usize = 30_000;

    /// A grammar with nothing but `$`.
    pub fn new(notation: Notation) -> Self {
        let end = Terminal { name: "$".to_owned(), literal: None, precedence: None, location: Span::default().into() };
        let grammar = Grammar {
            notation,
            terminals: vec![end],
            nonterminals: Vec::new(),
            productions: Vec::new(),
            starts: Vec::new(),
            expected_conflicts: ExpectedConflicts::default(),
            bison_options: BisonOptions::default(),
            has_sugar: notation == Notation::Native,
        };
        Self { grammar }
    }

    /// A copy of a grammar with no productions yet.
    pub(crate) fn with_symbols_of(grammar: &Grammar) -> Self {
        Self { grammar: grammar.with_bodies(std::iter::empty()) }
    }

    /// Adds a terminal, unless there are 30,000 already.
    pub fn terminal(&mut self, name: String, literal: Option<String>, location: Location) -> Option<TerminalId> {
        let index = self.grammar.terminals.len();
        (index < Self::MAX_SYMBOLS).then(|| {
            self.grammar.terminals.push(Terminal { name, literal, precedence: None, location });
            TerminalId::new(index)
        })
    }

    /// Adds a nonterminal, unless there are 30,000 already.
    pub fn nonterminal(&mut self, name: String, origin: Origin, location: Location) -> Option<NonterminalId> {
        let index = self.grammar.nonterminals.len();
        (index < Self::MAX_SYMBOLS).then(|| {
            self.grammar.nonterminals.push(Nonterminal { name, origin, location, productions: Vec::new() });
            NonterminalId::new(index)
        })
    }

    /// Adds `head → body`, with the terminal of its `%prec` if it has one.
    pub fn production(
        &mut self,
        head: NonterminalId,
        body: Vec<Symbol>,
        precedence_of: Option<TerminalId>,
        location: Location,
    ) -> ProductionId {
        let id = ProductionId::new(self.grammar.productions.len());
        self.grammar.productions.push(Production { head, body, precedence_of, location });
        self.grammar.nonterminals[head.index()].productions.push(id);
        id
    }

    /// Gives a terminal its precedence.
    pub fn precedence(&mut self, terminal: TerminalId, precedence: Precedence) {
        self.grammar.terminals[terminal.index()].precedence = Some(precedence);
    }

    /// Adds a start symbol.
    pub fn start(&mut self, symbol: NonterminalId) {
        if !self.grammar.starts.contains(&symbol) {
            self.grammar.starts.push(symbol);
        }
    }

    /// Records `%expect` and `%expect-rr`.
    pub fn expect(&mut self, shift_reduce: usize, reduce_reduce: usize, location: Location) {
        self.grammar.expected_conflicts = ExpectedConflicts { shift_reduce, reduce_reduce, location: Some(location) };
    }

    pub(crate) fn bison_options(&mut self, options: BisonOptions) {
        self.grammar.bison_options = options;
    }

    /// Says that productions with one location are the expansions of one alternative.
    pub(crate) fn expanded_from_sugar(&mut self) {
        self.grammar.has_sugar = true;
    }

    /// The grammar so far.
    pub(crate) fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The finished grammar.
    pub fn finish(self) -> Grammar {
        self.grammar
    }
}
