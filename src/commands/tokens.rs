//! `rightmost tokens`.

use std::io::Write;
use std::path::PathBuf;
use std::slice;

use clap::{Args, ValueEnum};
use rightmost_diagnostics::{Diagnostic, Source};
use rightmost_runtime::dump::{self, TokenFormat};

use crate::console::Console;
use crate::language::{Chosen, LexerArgs};
use crate::outcome::{Failure, Outcome};
use crate::programs::{self, Job};

/// Print the tokens of a program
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
        programs::run(&Lex { chosen: self.lexer.load(console)?, format }, slice::from_ref(&self.file), console)
    }
}

struct Lex {
    chosen: Chosen,
    format: TokenFormat,
}

impl Job for Lex {
    fn run(&self, source: &Source, out: &mut dyn Write) -> Result<Vec<Diagnostic>, Failure> {
        let (language, text) = (self.chosen.language(), source.text());
        let mut diagnostics = Vec::new();
        let tokens = language.lex(text).filter_map(|item| {
            if let Err(error) = item
                && diagnostics.len() < self.max_errors()
            {
                diagnostics.push(error.to_diagnostic(text));
            }
            item.ok()
        });
        dump::write_tokens(language.tables(), source, tokens, self.format, out)?;
        Ok(diagnostics)
    }

    fn max_errors(&self) -> usize {
        self.chosen.max_errors()
    }
}
