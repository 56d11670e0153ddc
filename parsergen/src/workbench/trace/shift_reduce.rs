//! The steps of the runtime's LR driver.

use rightmost_runtime::{Driver, Language, Token};

use super::input::Input;
use super::model::{Action, Cell, Entry, Step, Strategy, Trace};
use super::recorder::Recorder;
use super::repair::{Repair, runtime_tables};
use super::run::{Machine, run};
use crate::chain::grammar::{Grammar, Symbol, TerminalId};
use crate::chain::lr::{self, Table};

/// Runs an LR parser. At a conflict it takes yacc's choice. If the table [is usable](Table::is_usable), errors are
/// repaired as in any other parse; if not, the trace ends at the first syntax error.
pub fn shift_reduce(grammar: &Grammar, table: &Table, input: &Input) -> Trace {
    let mut recorder = Recorder::new(Strategy::ShiftReduce, grammar, input);
    if grammar.starts().is_empty() {
        recorder.reject(input.tokens.first().copied(), []);
        return recorder.trace;
    }
    let language = Language::new(runtime_tables(grammar, table, input));
    let repair = if table.is_usable(grammar) { Repair::whole(grammar, table, input) } else { Repair::lexical(input) };
    let symbols = vec![Symbol::Terminal(TerminalId::END)];
    let path = run(ShiftReduce { grammar, table, driver: language.parser().driver(), symbols }, repair, &mut recorder);
    recorder.grow_upwards(path);
    recorder.trace
}

#[derive(Clone)]
struct ShiftReduce<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    driver: Driver<'a>,
    /// One for each of the driver's states.
    symbols: Vec<Symbol>,
}

impl Machine for ShiftReduce<'_> {
    fn k(&self) -> usize {
        1
    }

    fn stack(&self) -> Vec<Entry> {
        let entries = self.symbols.iter().zip(self.driver.states());
        entries.map(|(&symbol, &state)| Entry { symbol, state: Some(state) }).collect()
    }

    fn step(&mut self, ahead: &[Token], step: &mut Step) {
        let lookahead = ahead.first().map_or(TerminalId::END, |token| token.terminal);
        let state = self.driver.states()[self.symbols.len() - 1];
        let action = self.driver.step(lookahead);
        match action {
            lr::Action::Shift(_) => self.symbols.push(Symbol::Terminal(lookahead)),
            lr::Action::Reduce(production) => {
                self.symbols.truncate(self.driver.states().len() - 1);
                self.symbols.push(Symbol::Nonterminal(self.grammar.production(production).head));
            }
            lr::Action::Accept | lr::Action::Error => {}
        }
        step.action = traced(action);
        step.cell = Some(Cell::Lr(state, lookahead));
        if let Some(contest) = self.table.contest(state, lookahead) {
            for &other in contest.candidates.iter().filter(|&&other| other != action) {
                if contest.remaining.contains(&other) { &mut step.rivals } else { &mut step.overruled }
                    .push(traced(other));
            }
        }
    }

    fn expected(&self, _: &Step) -> (usize, Vec<TerminalId>) {
        let fits = |&terminal: &TerminalId| lr::takes(&mut self.driver.clone(), terminal);
        (0, self.grammar.terminal_ids().filter(fits).collect())
    }
}

fn traced(action: lr::Action) -> Action {
    match action {
        lr::Action::Error => Action::Error,
        lr::Action::Shift(state) => Action::Shift(state),
        lr::Action::Reduce(production) => Action::Reduce(production),
        lr::Action::Accept => Action::Accept,
    }
}
