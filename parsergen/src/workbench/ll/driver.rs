//! The predictive parser: a stack of what the rest of the input should be, and one table look-up a step.
//!
//! ```text
//! stack     input    action
//! E $       x + x $  predict E → x E'
//! x E' $    x + x $  match x
//! E' $        + x $  predict E' → + x E'
//! ```
//!
//! Under each predicted body lies a mark that the textbook leaves out. It comes to the top when the body has been read,
//! which is just when an LR parser would reduce, so both kinds of parser can tell the same [`Listener`].

use rightmost_runtime::{Language, Listener, Token, Tree};

use super::lookahead::Lookahead;
use super::rows::RowId;
use super::table::Table;
use crate::chain::grammar::{ProductionId, Symbol, TerminalId};

/// Parses a text top-down, and gives the tree that `language` would. Both must come from one grammar. `start` names
/// one of its start symbols; the default is the first.
///
/// `None` if the text has errors, or the table's conflicts mislead the parser. [`Language::parse`] reports errors.
pub fn parse<'a>(table: &Table, language: &'a Language, start: Option<&str>, text: &'a str) -> Option<Tree<'a>> {
    let tokens: Vec<_> = language.lex(text).collect::<Result<_, _>>().ok()?;
    let driver = Driver { stack: vec![Goal::Expand(table.start_row(start)?)], ..Driver::new(table) };
    let mut builder = language.tree_builder(text);
    match table.sugar() {
        None => driver.run(&tokens, &mut builder)?,
        Some(sugar) => {
            let mut restorer = sugar.restorer();
            driver.run(&tokens, &mut restorer)?;
            restorer.finish().replay(&mut builder);
        }
    }
    Some(builder.finish())
}

#[derive(Clone, Copy)]
enum Goal {
    Match(TerminalId),
    Expand(RowId),
    Complete(RowId, ProductionId),
}

/// What one step did.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Move {
    Predict(ProductionId),
    Match(TerminalId),
    Accept,
    Error,
    /// The nonterminal on top is being expanded already, and no token has been read since.
    Loop,
}

/// Each step is handed the tokens still to come, of which it looks at the first k.
#[derive(Clone)]
pub(crate) struct Driver<'a> {
    table: &'a Table,
    /// How many tokens have been read.
    position: usize,
    stack: Vec<Goal>,
    /// For each row, where in the input its innermost unfinished expansion began.
    open_at: Vec<Option<usize>>,
}

impl<'a> Driver<'a> {
    pub(crate) fn new(table: &'a Table) -> Self {
        let stack = table.start_row(None).map(Goal::Expand).into_iter().collect();
        Self { table, position: 0, stack, open_at: vec![None; table.row_ids().len()] }
    }

    /// The stack, bottom first.
    pub(crate) fn symbols(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.stack.iter().filter_map(|goal| match *goal {
            Goal::Match(terminal) => Some(Symbol::Terminal(terminal)),
            Goal::Expand(row) => Some(Symbol::Nonterminal(self.table.row(row).nonterminal())),
            Goal::Complete(..) => None,
        })
    }

    /// The cell that the next step looks at, if a nonterminal is on top.
    pub(crate) fn cell(&self, ahead: &[Token]) -> Option<(RowId, Lookahead)> {
        let &Goal::Expand(row) = self.stack.last()? else { return None };
        Some((row, self.lookahead(ahead)))
    }

    pub(crate) fn step(&mut self, ahead: &[Token], listener: &mut impl Listener) -> Move {
        let taken = match (self.stack.last(), ahead.first()) {
            (Some(&Goal::Expand(row)), _) => self.expand(row, ahead),
            (Some(&Goal::Match(terminal)), Some(&token)) if token.terminal == terminal => {
                self.stack.pop();
                self.position += 1;
                listener.shift(token);
                Move::Match(terminal)
            }
            // A yacc rule may hold the end of input, which is never used up.
            (Some(&Goal::Match(TerminalId::END)), None) => {
                self.stack.pop();
                Move::Match(TerminalId::END)
            }
            (None, None) => Move::Accept,
            _ => Move::Error,
        };
        while let Some(&Goal::Complete(row, production)) = self.stack.last() {
            self.stack.pop();
            self.open_at[row.index()] = None;
            listener.reduce(production);
        }
        taken
    }

    fn run(mut self, tokens: &[Token], listener: &mut impl Listener) -> Option<()> {
        loop {
            match self.step(&tokens[self.position..], listener) {
                // No listener hears that, so the tree is left to the LR parser.
                Move::Match(TerminalId::END) => return None,
                Move::Predict(_) | Move::Match(_) => {}
                Move::Accept => return Some(()),
                Move::Error | Move::Loop => return None,
            }
        }
    }

    fn lookahead(&self, ahead: &[Token]) -> Lookahead {
        let rest = ahead.iter().map(|token| token.terminal);
        Lookahead::EMPTY.followed_by(rest.chain([TerminalId::END]), self.table.k())
    }

    fn expand(&mut self, id: RowId, ahead: &[Token]) -> Move {
        let row = self.table.row(id);
        let Some(entry) = row.cell(self.lookahead(ahead)).first() else { return Move::Error };
        if self.open_at[id.index()].replace(self.position) == Some(self.position) {
            return Move::Loop;
        }
        self.stack.pop();
        self.stack.push(Goal::Complete(id, entry.production));
        let body = &self.table.grammar().production(entry.production).body;
        self.stack.extend(body.iter().enumerate().rev().map(|(position, &symbol)| match symbol {
            Symbol::Terminal(terminal) => Goal::Match(terminal),
            Symbol::Nonterminal(inner) => Goal::Expand(row.successor(entry.production, position, inner)),
        }));
        Move::Predict(entry.production)
    }
}
