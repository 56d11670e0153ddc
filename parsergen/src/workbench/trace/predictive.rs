//! The steps of the predictive parser.
//!
//! Repair is the runtime's, and needs an LR parser. One is built for the same grammar, only to edit the input: every step
//! of the trace is the predictive parser's.

use rightmost_diagnostics::Diagnostic;
use rightmost_runtime::{Listener, Token};

use super::input::Input;
use super::model::{Action, Cell, Entry, Outcome, Step, Strategy, Trace};
use super::recorder::{Recorder, top_down_stack};
use super::repair::Repair;
use super::run::{Machine, run};
use crate::chain::grammar::{ProductionId, TerminalId};
use crate::chain::lr;
use crate::chain::sets::Sets;
use crate::chain::soundness;
use crate::workbench::ll::{Driver, Move, Table};

/// Runs the predictive parser. At a conflict it takes the first entry of the cell. If the grammar also has an LR parser,
/// errors are repaired as in any other parse; if not, the trace ends at the first syntax error.
pub fn predictive(table: &Table, input: &Input) -> Trace {
    let trace = record(table, input, Repair::lexical(input));
    if matches!(trace.outcome, Outcome::Accepted | Outcome::Stopped) {
        return trace;
    }
    let Some(helper) = lr_table(table) else { return trace };
    record(table, input, Repair::whole(table.grammar(), &helper, input))
}

fn record(table: &Table, input: &Input, repair: Repair) -> Trace {
    let mut recorder = Recorder::new(Strategy::Predictive, table.grammar(), input);
    let path = run(Predictive { table, driver: Driver::new(table) }, repair, &mut recorder);
    recorder.grow_downwards(path, table.sugar());
    recorder.trace
}

/// An LL(1) grammar is always LR(1), but not always LALR.
fn lr_table(table: &Table) -> Option<lr::Table> {
    let grammar = table.grammar();
    if grammar.starts().is_empty() || soundness::check(grammar).iter().any(Diagnostic::is_error) {
        return None;
    }
    let usable = |method| {
        let automaton = lr::Automaton::build(grammar, method).ok()?;
        Some(lr::Table::new(grammar, &automaton)).filter(|table| table.is_usable(grammar))
    };
    usable(lr::Method::Lalr).or_else(|| (table.conflict_count() == 0).then(|| usable(lr::Method::Lr1))?)
}

#[derive(Clone)]
struct Predictive<'a> {
    table: &'a Table,
    driver: Driver<'a>,
}

impl Machine for Predictive<'_> {
    fn k(&self) -> usize {
        self.table.k()
    }

    fn stack(&self) -> Vec<Entry> {
        top_down_stack(self.driver.symbols())
    }

    fn step(&mut self, ahead: &[Token], step: &mut Step) {
        let cell = self.driver.cell(ahead);
        step.cell = cell.map(|(row, lookahead)| Cell::Ll(row, lookahead));
        step.action = match self.driver.step(ahead, &mut Deaf) {
            Move::Predict(production) => Action::Predict(production),
            Move::Match(terminal) => Action::Match(terminal),
            Move::Accept => Action::Accept,
            Move::Error => Action::Error,
            Move::Loop => Action::Loop,
        };
        if let Some((row, lookahead)) = cell.filter(|_| step.action != Action::Loop) {
            let others = self.table.row(row).cell(lookahead).iter().skip(1);
            step.rivals = others.map(|entry| Action::Predict(entry.production)).collect();
        }
    }

    fn expected(&self, error: &Step) -> (usize, Vec<TerminalId>) {
        match error.cell {
            Some(Cell::Ll(row, found)) if self.k() > 1 => {
                // The token at fault is the first that no lookahead of the row agrees with.
                let lookaheads = || self.table.row(row).cells().map(|cell| cell[0].lookahead.terminals());
                let agreement =
                    |other: &[TerminalId]| other.iter().zip(found.terminals()).take_while(|(a, b)| a == b).count();
                let agreed = lookaheads().map(agreement).max().unwrap_or(0);
                let next =
                    lookaheads().filter(|other| agreement(other) == agreed).filter_map(|other| other.get(agreed));
                (agreed, next.copied().collect())
            }
            _ => {
                let from_top: Vec<_> = self.stack().iter().rev().map(|entry| entry.symbol).collect();
                (0, Sets::new(self.table.grammar()).first_of(&from_top).iter().collect())
            }
        }
    }
}

/// The tree is built from the steps afterwards.
struct Deaf;

impl Listener for Deaf {
    fn shift(&mut self, _: Token) {}

    fn reduce(&mut self, _: ProductionId) {}
}
