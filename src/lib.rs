//! The `rightmost` command: arguments, files and exit codes. The algorithms are in the libraries.

#[cfg(target_os = "linux")]
mod allocator;
mod batch;
mod c_flags;
mod commands;
mod console;
mod deadline;
mod files;
mod golden;
mod grading;
mod grammars;
mod headers;
mod language;
mod outcome;
mod process;
mod programs;
mod progress;
mod projects;
mod test_flags;

use std::env;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use commands::Cli;
use console::{Console, ConsoleArgs};

#[doc(hidden)]
pub fn main() -> ExitCode {
    let args: Vec<_> = env::args_os().collect();
    let early = Console::new(ConsoleArgs::among(&args));
    let matches = Cli::command().color(early.color_choice()).try_get_matches_from(args);
    let cli = match matches.and_then(|mut matches| Cli::from_arg_matches_mut(&mut matches)) {
        Ok(cli) => cli,
        Err(answer) => return early.answer(&answer).into(),
    };
    let console = Console::new(cli.console);
    cli.command.run(&console).unwrap_or_else(|failure| console.fail(&failure)).into()
}
