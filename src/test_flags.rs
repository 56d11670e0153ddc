//! The flags that `test` and `grade` share.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use rightmost_diagnostics::{listed, quote};
use rightmost_pipeline::{Depth, Pipeline};

use crate::batch;
use crate::console::Console;
use crate::golden::{self, CommandLine, External, FrontEnd, Part, Program, Strictness, Suite, Tokens, Venue};
use crate::language::{LanguageArgs, Need};
use crate::outcome::Failure;

const COMMAND_TIMEOUT: Duration = Duration::from_secs(10);

/// The flags that a command would not see.
const OF_GRAMMARS: [&str; 10] =
    ["syntax_only", "tokens", "method", "start", "max_errors", "root", "folders", "define", "undefine", "std"];

#[derive(Args, Debug)]
pub(crate) struct TestFlags {
    /// Test another compiler: a command, run with no shell and no sandbox, in which `{}` is the program
    #[arg(long, value_name = "COMMAND", conflicts_with_all = OF_GRAMMARS)]
    pub(crate) run: Option<CommandLine>,
    /// Fail a test that takes longer [default: 10 for a command]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,
    /// How much must agree
    #[arg(long = "match", value_name = "LEVEL", default_value = "all")]
    pub(crate) strictness: Strictness,
    /// Run only the tests with this text in their names; may be repeated
    #[arg(long, value_name = "TEXT")]
    filter: Vec<String>,
    /// Take only files with this ending for programs; may be repeated
    #[arg(long, value_name = "ENDING")]
    extension: Vec<String>,
    /// Test each program's tokens; one with no `.ast` file is then only lexed
    #[arg(long)]
    tokens: bool,
    /// Leave out the checks of names, control flow and types
    #[arg(long)]
    syntax_only: bool,
    /// Run this many at a time [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    pub(crate) language: LanguageArgs,
}

impl TestFlags {
    /// Sets up the threads, and finds all the tests, filtered or not.
    pub(crate) fn prepare(&self, paths: &[PathBuf], console: &Console) -> Result<Suite, Failure> {
        if self.jobs.is_some() {
            batch::start_threads(self.jobs);
        }
        if self.run.as_ref().is_some_and(|line| !line.names_program()) {
            console.print(&console.render_remark("`--run` has no `{}`, so the command is not told the program's path"));
        }
        golden::discover(paths, &self.extension, self.parts(), console)
    }

    /// The programs that `--filter` lets through.
    pub(crate) fn select(&self, suite: &Suite) -> Result<Vec<Program>, Failure> {
        let programs: Vec<_> = suite.programs.iter().filter(|program| self.wants(&program.name)).cloned().collect();
        if programs.is_empty() {
            let texts: Vec<_> = self.filter.iter().map(|text| quote(text)).collect();
            return Err(Failure::Message(format!("no test has {} in its name", listed(&texts, "or"))));
        }
        Ok(programs)
    }

    pub(crate) fn wants(&self, test: &str) -> bool {
        self.filter.is_empty() || self.filter.iter().any(|text| test.contains(text))
    }

    /// The golden files that may count.
    pub(crate) fn parts(&self) -> &'static [Part] {
        match (&self.run, self.strictness) {
            (None, _) => Part::OF_GRAMMAR,
            (Some(_), Strictness::All) => Part::OF_COMMAND,
            (Some(_), _) => Part::OF_EITHER,
        }
    }

    /// What a grammar must be able to do for these programs.
    pub(crate) fn need(&self, programs: &[Program]) -> Need {
        if programs.iter().any(|program| self.tokens().leave_to_parse(program)) { Need::Parser } else { Need::Lexer }
    }

    pub(crate) fn front_end(&self, pipeline: Pipeline, timeout: Option<Duration>) -> FrontEnd {
        let depth = if self.syntax_only { Depth::Syntax } else { Depth::Meaning };
        FrontEnd { pipeline, depth, tokens: self.tokens(), timeout }
    }

    pub(crate) fn external(&self, line: &CommandLine, venue: Venue) -> External {
        External { line: line.clone(), timeout: self.timeout.unwrap_or(COMMAND_TIMEOUT), venue }
    }

    pub(crate) fn tokens(&self) -> Tokens {
        if self.tokens { Tokens::Everywhere } else { Tokens::WhereExpected }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("it must be a number above 0, such as 5 or 0.5")
}
