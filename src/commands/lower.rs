//! `rightmost lower`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::slice;

use clap::Args;
use rightmost_diagnostics::Source;
use rightmost_pipeline::Findings;

use crate::console::Console;
use crate::language::{LanguageArgs, Pipelines};
use crate::outcome::{Failure, Outcome};
use crate::programs::{self, Job};

/// Print a program in the base language, with each construct of an extension replaced by its meaning
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  rightmost lower -g repeat.grammar prog.c | cc -xc - && ./a.out")]
pub(crate) struct Lower {
    /// The program; `-` is standard input
    file: PathBuf,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    language: LanguageArgs,
}

impl Lower {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let file = slice::from_ref(&self.file);
        let job = Lowering { pipelines: self.language.load(file, console)? };
        match &self.output {
            Some(output) => programs::run_to_file(&job, file, console, output),
            None => programs::run(&job, file, console),
        }
    }
}

struct Lowering {
    pipelines: Pipelines,
}

impl Job for Lowering {
    fn run(&self, source: Source, path: &Path, out: &mut dyn Write) -> Result<Findings, Failure> {
        let lowered = self.pipelines[path].lower(source, path);
        out.write_all(lowered.text().as_bytes())?;
        Ok(Findings::from(&lowered))
    }

    fn max_errors(&self, path: &Path) -> usize {
        self.pipelines[path].max_errors()
    }
}
