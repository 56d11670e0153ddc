//! Symbols, productions and precedence.

use std::collections::BTreeMap;

use rightmost_diagnostics::{Location, id_type, quote};
use rightmost_runtime::tables::{NonterminalId, ProductionId, Symbol, TerminalId};

/// A context-free grammar. [`GrammarBuilder`](super::GrammarBuilder) makes one.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(super) notation: Notation,
    pub(super) terminals: Vec<Terminal>,
    pub(super) nonterminals: Vec<Nonterminal>,
    pub(super) productions: Vec<Production>,
    pub(super) starts: Vec<NonterminalId>,
    pub(super) expected_conflicts: ExpectedConflicts,
    pub(super) bison_options: BisonOptions,
    pub(super) has_sugar: bool,
}

/// The notation that a grammar was written in, which advice about it should use too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// A `.grammar` file.
    Native,
    /// `E -> E + T | T`.
    Textbook,
    /// A bison, ocamlyacc or Menhir file.
    Yacc,
}

/// A sort of token.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Terminal {
    /// As the grammar spells it, with any quotes: `NAME`, `"+"`, `id`.
    pub name: String,
    /// The text that it stands for, if it has just one: `+`.
    pub literal: Option<String>,
    /// Its declared precedence.
    pub precedence: Option<Precedence>,
    /// Its declaration, or else its first use.
    pub location: Location,
}

/// A symbol that heads productions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Nonterminal {
    /// Its name, or for a repetition the sugar as it was written: `stmt+`.
    pub name: String,
    /// Who made it.
    pub origin: Origin,
    /// The head of its first rule.
    pub location: Location,
    /// Its productions, in order.
    pub productions: Vec<ProductionId>,
}

/// Where a nonterminal comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// The user wrote it, or a rewrite made it.
    Written,
    /// `x+` or `list1(x, sep)`, as the left-recursive `L → x | L sep x`.
    Repetition,
    /// A mid-rule action of a yacc file.
    MidRuleAction,
}

/// `head → body`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Production {
    /// The left side.
    pub head: NonterminalId,
    /// The right side.
    pub body: Vec<Symbol>,
    /// The terminal named by `%prec`.
    pub precedence_of: Option<TerminalId>,
    /// The alternative as it was written. Productions expanded from one alternative share it.
    pub location: Location,
}

impl Production {
    pub(crate) fn terminals(&self) -> impl Iterator<Item = TerminalId> + '_ {
        self.body.iter().filter_map(|symbol| symbol.terminal())
    }
}

id_type!(
    /// The rank of a precedence declaration: a higher level binds tighter.
    pub struct PrecedenceLevel(u32)
);

/// What a precedence declaration gives a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// How tightly it binds.
    pub level: PrecedenceLevel,
    /// What happens at equal levels.
    pub associativity: Associativity,
    /// The terminal's place in the declaration.
    pub location: Location,
}

/// How a conflict between equal levels is settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `%left`: reduce.
    Left,
    /// `%right`: shift.
    Right,
    /// `%nonassoc`: a syntax error.
    NonAssociative,
    /// `%precedence`: it is not; the conflict stays.
    Unspecified,
}

/// The conflicts that `%expect` and `%expect-rr` allow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExpectedConflicts {
    /// `%expect N`.
    pub shift_reduce: usize,
    /// `%expect-rr N`.
    pub reduce_reduce: usize,
    /// The declaration, if there is one.
    pub location: Option<Location>,
}

/// The directives of bison that change its tables. No other notation has them.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct BisonOptions {
    /// `%no-default-prec`.
    pub(crate) no_default_precedence: bool,
    /// `%define lr.keep-unreachable-state`.
    pub(crate) keep_unreachable_states: bool,
    /// `%define lr.type canonical-lr`.
    pub(crate) canonical_lr: bool,
    /// The file is Menhir's, which has its own method and its own way with three rival actions.
    pub(crate) is_menhir: bool,
}

/// Taking a [`Symbol`] as one sort or the other.
pub(crate) trait SymbolExt {
    fn terminal(self) -> Option<TerminalId>;
    fn nonterminal(self) -> Option<NonterminalId>;
}

impl SymbolExt for Symbol {
    fn terminal(self) -> Option<TerminalId> {
        if let Symbol::Terminal(id) = self { Some(id) } else { None }
    }

    fn nonterminal(self) -> Option<NonterminalId> {
        if let Symbol::Nonterminal(id) = self { Some(id) } else { None }
    }
}

impl Grammar {
    /// The notation it was written in.
    pub fn notation(&self) -> Notation {
        self.notation
    }

    /// Whether it was written with groups, options and repetitions to hand: in a `.grammar` file, or in EBNF.
    pub(crate) fn has_sugar(&self) -> bool {
        self.has_sugar
    }

    /// Every terminal, `$` first.
    pub fn terminal_ids(&self) -> impl ExactSizeIterator<Item = TerminalId> + DoubleEndedIterator + use<> {
        (0..self.terminals.len()).map(TerminalId::new)
    }

    /// Every nonterminal.
    pub fn nonterminal_ids(&self) -> impl ExactSizeIterator<Item = NonterminalId> + DoubleEndedIterator + use<> {
        (0..self.nonterminals.len()).map(NonterminalId::new)
    }

    pub(crate) fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        self.terminal_ids().map(Symbol::Terminal).chain(self.nonterminal_ids().map(Symbol::Nonterminal))
    }

    /// Every production, in the order written.
    pub fn production_ids(&self) -> impl ExactSizeIterator<Item = ProductionId> + DoubleEndedIterator + use<> {
        (0..self.productions.len()).map(ProductionId::new)
    }

    /// A terminal of this grammar.
    pub fn terminal(&self, id: TerminalId) -> &Terminal {
        &self.terminals[id.index()]
    }

    /// A nonterminal of this grammar.
    pub fn nonterminal(&self, id: NonterminalId) -> &Nonterminal {
        &self.nonterminals[id.index()]
    }

    /// A production of this grammar.
    pub fn production(&self, id: ProductionId) -> &Production {
        &self.productions[id.index()]
    }

    /// The start symbols; the first is the default. A lexer alone has none.
    pub fn starts(&self) -> &[NonterminalId] {
        &self.starts
    }

    /// The conflicts that the grammar declares.
    pub fn expected_conflicts(&self) -> ExpectedConflicts {
        self.expected_conflicts
    }

    pub(crate) fn bison_options(&self) -> BisonOptions {
        self.bison_options
    }

    pub(crate) fn is_yacc_error(&self, id: TerminalId) -> bool {
        self.notation == Notation::Yacc && self.terminal(id).name == "error"
    }

    /// Whether some production has the terminal in its body.
    pub(crate) fn uses(&self, terminal: TerminalId) -> bool {
        self.productions.iter().any(|production| production.body.contains(&Symbol::Terminal(terminal)))
    }

    /// The terminals that a text can hold: all but `$` and yacc's `error`.
    pub(crate) fn written_terminals(&self) -> impl Iterator<Item = TerminalId> + '_ {
        self.terminal_ids().skip(1).filter(|&id| !self.is_yacc_error(id))
    }

    /// Says which one text a terminal stands for, if any, now that there is a lexer to tell.
    pub(crate) fn set_literal(&mut self, id: TerminalId, literal: Option<String>) {
        self.terminals[id.index()].literal = literal;
    }

    /// The grammar with just these productions. They are numbered anew.
    pub(crate) fn with_only(&self, productions: impl IntoIterator<Item = ProductionId>) -> Grammar {
        self.with_bodies(productions.into_iter().map(|id| (id, self.production(id).body.clone())))
    }

    /// The grammar with just these productions, each with a new body. They are numbered anew.
    pub(crate) fn with_bodies(&self, bodies: impl Iterator<Item = (ProductionId, Vec<Symbol>)>) -> Grammar {
        let mut grammar = self.clone();
        grammar.productions = bodies.map(|(id, body)| Production { body, ..*self.production(id) }).collect();
        grammar.nonterminals.iter_mut().for_each(|nonterminal| nonterminal.productions.clear());
        for (index, production) in grammar.productions.iter().enumerate() {
            grammar.nonterminals[production.head.index()].productions.push(ProductionId::new(index));
        }
        grammar
    }

    /// A symbol as the grammar spells it.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(id) => &self.terminal(id).name,
            Symbol::Nonterminal(id) => &self.nonterminal(id).name,
        }
    }

    /// A terminal in a message: "`+`", or "the end of input".
    pub(crate) fn describe_terminal(&self, id: TerminalId) -> String {
        if id == TerminalId::END { "the end of input".to_owned() } else { quote(&self.terminal(id).name) }
    }

    /// Symbols split by spaces, or `ε` for none.
    pub fn show_symbols(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() {
            return "ε".to_owned();
        }
        symbols.iter().map(|&symbol| self.name(symbol)).collect::<Vec<_>>().join(" ")
    }

    /// A production as `E → E + T`.
    pub fn show_production(&self, id: ProductionId) -> String {
        let production = self.production(id);
        format!("{} → {}", self.nonterminal(production.head).name, self.show_symbols(&production.body))
    }

    /// The precedence lines as every notation has them, loosest first.
    pub(crate) fn precedence_lines(&self, name: impl Fn(TerminalId) -> String) -> Vec<String> {
        let mut levels = BTreeMap::new();
        for id in self.terminal_ids().skip(1) {
            let Some(precedence) = self.terminal(id).precedence else { continue };
            let directive = match precedence.associativity {
                Associativity::Left => "%left",
                Associativity::Right => "%right",
                Associativity::NonAssociative => "%nonassoc",
                Associativity::Unspecified => "%precedence",
            };
            levels.entry(precedence.level).or_insert_with(|| vec![directive.to_owned()]).push(name(id));
        }
        levels.into_values().map(|words| words.join(" ")).collect()
    }

    /// The terminal that gives a production its precedence: as in yacc, that of `%prec`, or else the body's last.
    pub fn precedence_terminal(&self, id: ProductionId) -> Option<TerminalId> {
        let production = self.production(id);
        if self.bison_options.no_default_precedence {
            return production.precedence_of;
        }
        production.precedence_of.or_else(|| production.body.iter().rev().find_map(|symbol| symbol.terminal()))
    }
}
