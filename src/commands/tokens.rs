//! `rightmost tokens`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::slice;

use clap::{Args, ValueEnum};
use rightmost_diagnostics::Source;
use rightmost_pipeline::{Findings, Pipeline};
use rightmost_runtime::dump::TokenFormat;

use crate::c_flags::CFlags;
use crate::console::Console;
use crate::language::LexerArgs;
use crate::outcome::{Failure, Outcome};
use crate::programs::{self, Job};

/// Print the tokens of a program, as they are typed
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  rightmost tokens hello.c")]
pub(crate) struct Tokens {
    /// The program; `-` is standard input
    file: PathBuf,
    /// How to print the tokens
    #[arg(short, long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    lexer: LexerArgs,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    Text,
    Json,
}

impl Tokens {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let format = match self.format {
            Format::Text => TokenFormat::Text,
            Format::Json => TokenFormat::Json,
        };
        let (pipeline, _) = self.lexer.load(&self.file, &CFlags::default(), console)?;
        programs::run(&Lex { pipeline, format }, slice::from_ref(&self.file), console)
    }
}

struct Lex {
    pipeline: Pipeline,
    format: TokenFormat,
}

impl Job for Lex {
    fn run(&self, source: Source, _: &Path, out: &mut dyn Write) -> Result<Findings, Failure> {
        let diagnostics = self.pipeline.write_tokens(&source, self.format, out)?;
        Ok(Findings::new(vec![source], diagnostics))
    }

    fn max_errors(&self, _: &Path) -> usize {
        self.pipeline.max_errors()
    }
}
