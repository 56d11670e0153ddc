//! The commands, a file each: its arguments and its `run`.

mod ast;
mod check;
mod completions;
mod explain;
mod format;
mod grade;
mod grammar;
mod lower;
mod lsp;
mod preprocess;
mod regex;
mod test;
mod tokens;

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
    Ast(ast::Ast),
    Tokens(tokens::Tokens),
    Preprocess(preprocess::Preprocess),
    Check(check::Check),
    Lower(lower::Lower),
    Test(test::Test),
    Grade(grade::Grade),
    Explain(explain::Explain),
    #[command(subcommand)]
    Grammar(grammar::GrammarCommand),
    Regex(regex::Regex),
    Lsp(lsp::Lsp),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        match self {
            Command::Ast(command) => command.run(console),
            Command::Tokens(command) => command.run(console),
            Command::Preprocess(command) => command.run(console),
            Command::Check(command) => command.run(console),
            Command::Lower(command) => command.run(console),
            Command::Test(command) => command.run(console),
            Command::Grade(command) => command.run(console),
            Command::Explain(command) => command.run(),
            Command::Grammar(command) => command.run(console),
            Command::Regex(command) => command.run(console),
            Command::Lsp(command) => command.run(),
            Command::Completions(command) => command.run(Cli::command()),
        }
    }
}
