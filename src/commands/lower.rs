//! `rightmost lower`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::slice;

use clap::Args;
use rightmost_diagnostics::Source;

use crate::chosen::{Chosen, Findings};
use crate::console::Console;
use crate::language::LanguageArgs;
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
        let (job, file) = (Lowering { chosen: self.language.load(console)? }, slice::from_ref(&self.file));
        match &self.output {
            Some(output) => programs::run_to_file(&job, file, console, output),
            None => programs::run(&job, file, console),
        }
    }
}

struct Lowering {
    chosen: Chosen,
}

impl Job for Lowering {
    fn run(&self, source: Source, path: &Path, out: &mut dyn Write) -> Result<Findings, Failure> {
        let lowered = self.chosen.lower(source, path);
        out.write_all(lowered.text().as_bytes())?;
        Ok(Findings::of(&lowered))
    }

    fn max_errors(&self) -> usize {
        self.chosen.max_errors()
    }
}
