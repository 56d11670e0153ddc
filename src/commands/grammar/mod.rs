//! `rightmost grammar`: the workbench's commands, a file each.

mod check;
mod compare;
mod convert;
mod generate;
mod input;
mod method;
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
use crate::outcome::{Failure, Outcome};

/// Study a grammar: its sets, states, tables and conflicts
#[derive(Debug, Subcommand)]
#[command(after_help = "Example:\n  rightmost grammar check samples/textbook/expressions.txt")]
pub(crate) enum GrammarCommand {
    Check(check::Check),
    #[command(aliases = ["first", "follow"])]
    Sets(sets::Sets),
    States(states::States),
    Table(table::Table),
    Trace(trace::Trace),
    Transform(transform::Transform),
    Sample(sample::Sample),
    Compare(compare::Compare),
    Convert(convert::Convert),
    Report(report::Report),
    Generate(generate::Generate),
    Show(show::Show),
}

impl GrammarCommand {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let outcome = match self {
            GrammarCommand::Check(command) => command.run(console),
            GrammarCommand::Sets(command) => command.run(console),
            GrammarCommand::States(command) => command.run(console),
            GrammarCommand::Table(command) => command.run(console),
            GrammarCommand::Trace(command) => command.run(console),
            GrammarCommand::Transform(command) => command.run(console),
            GrammarCommand::Report(command) => command.run(console),
            GrammarCommand::Sample(command) => command.run(console),
            // Its 1 says that the grammars differ, so a grammar that does not load must give 2.
            GrammarCommand::Compare(command) => return command.run(console),
            GrammarCommand::Convert(command) => command.run(console),
            GrammarCommand::Generate(command) => command.run(console),
            GrammarCommand::Show(command) => command.run(),
        };
        match outcome {
            // To the workbench a grammar is the input, so its errors are the command's result.
            Err(Failure::Invalid { sources, diagnostics }) => Ok(console.report(&diagnostics, &sources)),
            other => other,
        }
    }
}
