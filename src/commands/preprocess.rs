//! `rightmost preprocess`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::slice;

use clap::Args;
use rightmost_diagnostics::Source;
use rightmost_frontend::Expanded;
use rightmost_pipeline::{Findings, Pipeline};

use crate::c_flags::CFlags;
use crate::console::Console;
use crate::language::{LexerArgs, lacks_preprocessor};
use crate::outcome::{Failure, Outcome};
use crate::programs::{self, Job};

/// Print a C program with its headers read and its macros replaced, as `cc -E -P` does
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  rightmost preprocess -DDEBUG list.c")]
pub(crate) struct Preprocess {
    /// The program; `-` is standard input
    file: PathBuf,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    lexer: LexerArgs,
    #[command(flatten)]
    c_flags: CFlags,
}

impl Preprocess {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let (pipeline, grammar) = self.lexer.load(&self.file, &self.c_flags, console)?;
        let job = Expand { pipeline, grammar };
        match &self.output {
            Some(output) => programs::run_to_file(&job, slice::from_ref(&self.file), console, output),
            None => programs::run(&job, slice::from_ref(&self.file), console),
        }
    }
}

struct Expand {
    pipeline: Pipeline,
    grammar: PathBuf,
}

impl Job for Expand {
    fn run(&self, source: Source, path: &Path, out: &mut dyn Write) -> Result<Findings, Failure> {
        let expanded =
            self.pipeline.preprocess(source, path).ok_or_else(|| lacks_preprocessor(&self.grammar, "preprocess"))?;
        let Expanded { text, diagnostics, sources, .. } = expanded;
        out.write_all(text.as_bytes())?;
        Ok(Findings::new(sources, diagnostics))
    }

    fn max_errors(&self, _: &Path) -> usize {
        self.pipeline.max_errors()
    }
}
