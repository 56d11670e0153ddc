//! The commands, a file each: its arguments and its `run`.

mod completions;

use clap::{CommandFactory, Parser, Subcommand};

use crate::console::{Console, ConsoleArgs};
use crate::outcome::Outcome;

/// A compiler front end kit: dump and check C programs, extend the language, and study any grammar.
#[derive(Debug, Parser)]
#[command(name = "rightmost", version, after_help = "Example:\n  rightmost ast hello.c")]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) console: ConsoleArgs,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let _ = console;
        match self {
            Command::Completions(command) => command.run(Cli::command()),
        }
    }
}
