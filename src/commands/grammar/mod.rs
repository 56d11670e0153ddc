//! `rightmost grammar`: the workbench's commands, a file each.

mod check;
mod generate;
mod input;
mod output;
mod report;
mod sample;
mod sets;
mod show;
mod states;
mod subject;
mod table;
mod trace;
mod transform;

use clap::Subcommand;

use crate::console::Console;
use crate::outcome::Outcome;
use subject::errors_as_result;

/// Study a grammar: its sets, states, tables and conflicts
#[derive(Debug, Subcommand)]
#[command(after_help = "Example:\n  rightmost grammar check samples/textbook/expressions.txt")]
pub(crate) enum GrammarCommand {
    Check(check::Check),
    Sets(sets::Sets),
    States(states::States),
    Table(table::Table),
    Trace(trace::Trace),
    Transform(transform::Transform),
    Sample(sample::Sample),
    Report(report::Report),
    Generate(generate::Generate),
    Show(show::Show),
}

impl GrammarCommand {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        match self {
            GrammarCommand::Check(command) => command.run(console),
            GrammarCommand::Sets(command) => errors_as_result(command.run(console), console),
            GrammarCommand::States(command) => errors_as_result(command.run(console), console),
            GrammarCommand::Table(command) => errors_as_result(command.run(console), console),
            GrammarCommand::Trace(command) => errors_as_result(command.run(console), console),
            GrammarCommand::Transform(command) => errors_as_result(command.run(console), console),
            GrammarCommand::Report(command) => errors_as_result(command.run(console), console),
            GrammarCommand::Sample(command) => errors_as_result(command.run(console), console),
            GrammarCommand::Generate(command) => command.run(console),
            GrammarCommand::Show(command) => command.run(),
        }
    }
}
