//! What a trace holds.

use rightmost_diagnostics::{Diagnostic, Span, quote};
use rightmost_runtime::Token;

use crate::chain::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::chain::lr::StateId;
use crate::workbench::ll::{Lookahead, RowId};
use crate::workbench::parse_tree::{NodeId, Order, ParseTree};

/// The most characters of stray text that stand for it in the input.
const MAX_STRAY_TEXT: usize = 24;

/// One run of a parser over an input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace {
    /// The kind of parser.
    pub strategy: Strategy,
    /// The grammar that the steps and the tree speak of. See [`ll::Table::grammar`](crate::ll::Table::grammar).
    pub grammar: Grammar,
    /// The input.
    pub text: String,
    /// Its tokens, without the end of input. Text with a lexical error is among them: see [`Self::terminal`].
    pub tokens: Vec<Token>,
    /// Each configuration, with what the parser did in it.
    pub steps: Vec<Step>,
    /// How it ended.
    pub outcome: Outcome,
    /// The parse tree, as far as it was built.
    pub tree: ParseTree,
    /// If `grammar` is not the one given, because of sugar: the finished tree in the productions of the one given.
    pub tree_as_written: Option<ParseTree>,
    /// What went wrong. The spans lie in `text`.
    pub diagnostics: Vec<Diagnostic>,
    /// By node of `tree`.
    pub(super) births: Vec<usize>,
    pub(super) expansions: Vec<usize>,
}

/// The kinds of parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Top-down, by an LL table.
    Predictive,
    /// Top-down, trying each alternative in turn.
    Backtracking,
    /// Bottom-up, by an LR table.
    ShiftReduce,
}

/// How a parse ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The input is a sentence.
    Accepted,
    /// It had errors, and the parser went on to accept an edited input.
    Repaired,
    /// The parser stopped at an error.
    Rejected,
    /// The parser would never end, or the trace is past its limit of 20,000 steps.
    Stopped,
}

/// A parser's configuration, and what it does next.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// Bottom first. The bottom is `$`.
    pub stack: Vec<Entry>,
    /// Where the part of the input begins that is neither read nor edited, in [`Trace::tokens`].
    pub position: usize,
    /// What a repair has put before that part. With more than one token of lookahead, tokens of the input may be among them.
    pub edited: Vec<Token>,
    /// What the parser does.
    pub action: Action,
    /// The cell of the table that says so.
    pub cell: Option<Cell>,
    /// At a conflict, the other actions of that cell.
    pub rivals: Vec<Action>,
    /// The actions that precedence removed from that cell.
    pub overruled: Vec<Action>,
}

impl Step {
    pub(super) fn new(stack: Vec<Entry>, position: usize, action: Action) -> Self {
        Self { stack, position, edited: Vec::new(), action, cell: None, rivals: Vec::new(), overruled: Vec::new() }
    }
}

/// One place on a stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The symbol.
    pub symbol: Symbol,
    /// For an LR parser, the state.
    pub state: Option<StateId>,
}

/// What a parser does in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// Replace the nonterminal on top by a body.
    Predict(ProductionId),
    /// Take the terminal on top, and the next token with it.
    Match(TerminalId),
    /// Take the next token and go to a state.
    Shift(StateId),
    /// Replace the body on top by its head.
    Reduce(ProductionId),
    /// The input is a sentence.
    Accept,
    /// The next token does not fit.
    Error,
    /// The lookahead has text that is no token.
    LexicalError,
    /// Go back to an earlier configuration, to try another alternative or to repair the input there.
    BackUp,
    /// A repair puts a token into the input.
    Insert(TerminalId),
    /// A repair leaves the next token out.
    Delete(TerminalId),
    /// A repair leaves out text that is no token.
    Skip(Span),
    /// Left recursion has brought the same nonterminal to the top again, with no token read.
    Loop,
}

/// A place in a parsing table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cell {
    /// Of an [`ll::Table`](crate::ll::Table).
    Ll(RowId, Lookahead),
    /// Of the ACTION part of an [`lr::Table`](crate::lr::Table).
    Lr(StateId, TerminalId),
}

impl Trace {
    /// The tokens still to be read at a step, without the end of input.
    pub fn remaining(&self, step: &Step) -> impl Iterator<Item = Token> + use<'_> {
        step.edited.clone().into_iter().chain(self.tokens[step.position..].iter().copied())
    }

    /// The terminal of one of the trace's tokens. `None` if it is text with a lexical error.
    pub fn terminal(&self, token: Token) -> Option<TerminalId> {
        (!is_stray(token)).then_some(token.terminal)
    }

    /// The name of a token's terminal, or the start of its text if it has none.
    pub fn name(&self, token: Token) -> &str {
        if !is_stray(token) {
            return self.grammar.name(Symbol::Terminal(token.terminal));
        }
        let text = self.text[token.span.range()].trim_end_matches(['\r', '\n']);
        &text[..text.char_indices().nth(MAX_STRAY_TEXT).map_or(text.len(), |(end, _)| end)]
    }

    /// The index of the first step at which a node of [`Self::tree`] is there.
    pub fn born(&self, node: NodeId) -> usize {
        self.births[node.index()]
    }

    /// The index of the first step at which a node has its children. Top-down, that is some steps after it is born.
    pub fn expanded(&self, node: NodeId) -> usize {
        self.expansions[node.index()]
    }

    /// The derivation that this kind of parser finds.
    pub fn order(&self) -> Order {
        if self.strategy == Strategy::ShiftReduce { Order::Rightmost } else { Order::Leftmost }
    }

    /// An action in words: `reduce E → E + T`.
    pub fn describe(&self, action: Action) -> String {
        let name = |terminal| self.grammar.name(Symbol::Terminal(terminal));
        let is_backtracking = self.strategy == Strategy::Backtracking;
        match action {
            Action::Predict(id) if is_backtracking => format!("try {}", self.grammar.show_production(id)),
            Action::Predict(id) => format!("predict {}", self.grammar.show_production(id)),
            Action::Match(terminal) => format!("match {}", name(terminal)),
            Action::Shift(state) => format!("shift {}", state.index()),
            Action::Reduce(id) => format!("reduce {}", self.grammar.show_production(id)),
            Action::Accept => "accept".to_owned(),
            Action::BackUp if is_backtracking => "no match: back up".to_owned(),
            Action::Error => "error".to_owned(),
            Action::LexicalError => "lexical error".to_owned(),
            Action::Skip(span) => {
                format!("repair: skip {}", quote(self.text[span.range()].trim_end_matches(['\r', '\n'])))
            }
            Action::BackUp => "repair: back up".to_owned(),
            Action::Insert(terminal) => format!("repair: insert {}", name(terminal)),
            Action::Delete(terminal) => format!("repair: delete {}", name(terminal)),
            Action::Loop => "stop: left recursion".to_owned(),
        }
    }

    /// If the step's cell had more than one action, which were not taken and why.
    pub fn describe_choice(&self, step: &Step) -> Option<String> {
        let list = |actions: &[Action]| actions.iter().map(|&it| self.describe(it)).collect::<Vec<_>>().join("; ");
        let conflict = (!step.rivals.is_empty()).then(|| format!("conflict: chosen over {}", list(&step.rivals)));
        conflict
            .or_else(|| (!step.overruled.is_empty()).then(|| format!("precedence rules out {}", list(&step.overruled))))
    }
}

/// Text with a lexical error passes for a token of the one terminal that no text has.
pub(super) fn stray(span: Span) -> Token {
    Token::new(TerminalId::END, span)
}

pub(super) fn is_stray(token: Token) -> bool {
    token.terminal == TerminalId::END
}
