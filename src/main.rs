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

use std::process::ExitCode;

use clap::Parser;

use commands::Cli;
use console::Console;

fn main() -> ExitCode {
    let cli = Cli::parse();
    let console = Console::new(cli.console);
    cli.command.run(&console).unwrap_or_else(|failure| console.fail(&failure)).into()
}
