//! `rightmost grammar states`.

use clap::Args;
use rightmost_parsergen::lr::{self, StateId};
use rightmost_reports::{Detail, StatesView};

use super::method::{Approach, MethodArgs};
use super::output::OutputArgs;
use super::subject::SubjectArgs;
use crate::console::Console;
use crate::outcome::{Failure, Outcome};

/// Show the states of the LR automaton, with their items and lookaheads
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  rightmost grammar states samples/textbook/assignments.txt --method slr
  rightmost grammar states slide.txt --format svg -o automaton.svg
  rightmost grammar states c --state 0,12 --kernels")]
pub(crate) struct States {
    #[command(flatten)]
    subject: SubjectArgs,
    #[command(flatten)]
    method: MethodArgs,
    /// Leave out the items that the closure adds
    #[arg(long)]
    kernels: bool,
    /// Show only these states
    #[arg(long, value_name = "N", value_delimiter = ',', value_parser = state_number)]
    state: Vec<usize>,
    #[command(flatten)]
    output: OutputArgs,
}

/// `2`, or as a textbook names it, `I2`.
fn state_number(text: &str) -> Result<usize, &'static str> {
    text.strip_prefix(['I', 'i']).unwrap_or(text).parse().map_err(|_| "a state is a number, such as 2 or I2")
}

impl States {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let subject = self.subject.load(console)?;
        let Approach::BottomUp(method) = subject.approach(&self.method)? else {
            let message = "an LL parser has no states: see `rightmost grammar table`, or name an LR `--method`";
            return Err(Failure::Message(message.to_owned()));
        };
        let table = subject.lr_table(method, console)?;
        let detail = if self.kernels { Detail::Kernel } else { Detail::Closure };
        let view = StatesView::new(subject.grammar(), &table, self.chosen(table.automaton())?, detail);
        self.output
            .emit(console, &view.map_err(|error| Failure::Message(format!("{error}: use `--kernels` or `--state`")))?)
    }

    fn chosen(&self, automaton: &lr::Automaton) -> Result<Vec<StateId>, Failure> {
        let last = automaton.state_ids().len() - 1;
        if let Some(number) = self.state.iter().find(|&&number| number > last) {
            return Err(Failure::Message(format!("there is no state {number}: they go from 0 to {last}")));
        }
        Ok(automaton.state_ids().filter(|id| self.state.is_empty() || self.state.contains(&id.index())).collect())
    }
}
