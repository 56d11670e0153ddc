//! The steps of the predictive parser.

use rightmost_runtime::{Listener, Token};

use super::input::Input;
use super::model::{Action, Cell, Step, Strategy, Trace};
use super::recorder::{Full, Recorder, top_down_step};
use crate::grammar::{ProductionId, TerminalId};
use crate::ll::{Driver, Move, Table};
use crate::sets::Sets;

/// Runs the predictive parser up to its first error. At a conflict it takes the first entry of the cell.
pub fn predictive(table: &Table, input: &Input) -> Trace {
    let mut recorder = Recorder::new(Strategy::Predictive, table.grammar(), input);
    let _ = run(table, input, &mut recorder);
    recorder.grow_downwards(0..recorder.trace.steps.len(), table.sugar());
    recorder.trace
}

fn run(table: &Table, input: &Input, recorder: &mut Recorder) -> Result<(), Full> {
    let mut driver = Driver::new(table, &input.tokens);
    loop {
        let mut step = top_down_step(driver.symbols(), driver.position(), Action::Error);
        if let Some((row, lookahead)) = driver.cell() {
            step.cell = Some(Cell::Ll(row, lookahead));
            step.rivals =
                table.row(row).cell(lookahead).iter().skip(1).map(|it| Action::Predict(it.production)).collect();
        }
        let taken = driver.step(&mut Deaf);
        step.action = match taken {
            Move::Predict(production) => Action::Predict(production),
            Move::Match(terminal) => Action::Match(terminal),
            Move::Accept => Action::Accept,
            Move::Error => Action::Error,
            Move::Loop => Action::Loop,
        };
        if taken == Move::Loop {
            step.rivals.clear();
        }
        recorder.record(step)?;
        match taken {
            Move::Predict(_) | Move::Match(_) => continue,
            Move::Accept => {}
            Move::Error => reject(table, recorder),
            Move::Loop => recorder.stop_at_left_recursion(),
        }
        return Ok(());
    }
}

fn reject(table: &Table, recorder: &mut Recorder) {
    let steps = &recorder.trace.steps;
    let Some(last) = steps.last() else { return };
    let (position, expected) = match last.cell {
        Some(Cell::Ll(row, found)) if table.k() > 1 => {
            // The token at fault is the first that no lookahead of the row agrees with.
            let lookaheads = || table.row(row).cells().map(|cell| cell[0].lookahead.terminals());
            let agreement =
                |other: &[TerminalId]| other.iter().zip(found.terminals()).take_while(|(a, b)| a == b).count();
            let agreed = lookaheads().map(agreement).max().unwrap_or(0);
            let next = lookaheads().filter(|other| agreement(other) == agreed).filter_map(|other| other.get(agreed));
            (last.position + agreed, next.copied().collect())
        }
        // Predictions since the last match may have chosen ε, so look at the stack as it was then.
        _ => (
            last.position,
            first_of_stack(table, steps.iter().find(|step| step.position == last.position).unwrap_or(last)),
        ),
    };
    recorder.reject(position, expected);
}

fn first_of_stack(table: &Table, step: &Step) -> Vec<TerminalId> {
    let from_top: Vec<_> = step.stack.iter().rev().map(|entry| entry.symbol).collect();
    Sets::new(table.grammar()).first_of(&from_top).iter().collect()
}

/// The tree is built from the steps afterwards.
struct Deaf;

impl Listener for Deaf {
    fn shift(&mut self, _: Token) {}

    fn reduce(&mut self, _: ProductionId) {}
}
