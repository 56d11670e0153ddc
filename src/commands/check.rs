//! `rightmost check`.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use rightmost_diagnostics::Source;
use rightmost_pipeline::{Depth, Findings};

use crate::console::Console;
use crate::language::{LanguageArgs, Pipelines};
use crate::outcome::{Failure, Outcome};
use crate::programs::{self, Job};

/// Report the errors in each program
///
/// Under `c17`, `c` and their extensions this checks names, control flow and types. Under other grammars it checks syntax.
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  rightmost check hello.c
  rightmost check --error-format short submissions/*.c")]
pub(crate) struct Check {
    /// The programs; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Build the tree, and stop
    #[arg(long)]
    syntax_only: bool,
    #[command(flatten)]
    language: LanguageArgs,
}

impl Check {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        programs::run(
            &Checks { pipelines: self.language.load(&self.files, console)?, args: &self },
            &self.files,
            console,
        )
    }
}

struct Checks<'a> {
    pipelines: Pipelines,
    args: &'a Check,
}

impl Job for Checks<'_> {
    fn run(&self, source: Source, path: &Path, _: &mut dyn Write) -> Result<Findings, Failure> {
        Ok(self.pipelines[path].check(source, path, if self.args.syntax_only { Depth::Syntax } else { Depth::Meaning }))
    }

    fn max_errors(&self, path: &Path) -> usize {
        self.pipelines[path].max_errors()
    }
}
