//! `rightmost grammar`: the workbench's commands, a file each.

mod check;
mod generate;
mod show;

use clap::Subcommand;

use crate::console::Console;
use crate::outcome::Outcome;

/// Study a grammar: its sets, states, tables and conflicts
#[derive(Debug, Subcommand)]
#[command(after_help = "Example:\n  rightmost grammar check samples/textbook/expressions.txt")]
pub(crate) enum GrammarCommand {
    Check(check::Check),
    Generate(generate::Generate),
    Show(show::Show),
}

impl GrammarCommand {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        match self {
            GrammarCommand::Check(command) => command.run(console),
            GrammarCommand::Generate(command) => command.run(console),
            GrammarCommand::Show(command) => command.run(),
        }
    }
}
