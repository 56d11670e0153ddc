//! `rightmost tokens`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::slice;

use clap::{Args, ValueEnum};
use rightmost_diagnostics::Source;
use rightmost_frontend::{Options, TypedTokens};
use rightmost_runtime::dump::{self, TokenFormat};

use crate::chosen::{Chosen, Findings};
use crate::console::Console;
use crate::language::LexerArgs;
use crate::outcome::{Failure, Outcome};
use crate::programs::{self, Job};

/// How wide the terminals of `c` are printed. Those that `c17` adds are rare, and may stand out.
const C_WIDTH: u8 = 11;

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
        let chosen = self.lexer.load(Options::default(), console)?;
        programs::run(&Lex { chosen, format }, slice::from_ref(&self.file), console)
    }
}

struct Lex {
    chosen: Chosen,
    format: TokenFormat,
}

impl Job for Lex {
    fn run(&self, source: Source, _: &Path, out: &mut dyn Write) -> Result<Findings, Failure> {
        let (language, text) = (self.chosen.language(), source.text());
        if self.chosen.dialect().is_some() {
            let TypedTokens { tables, tokens, diagnostics, .. } = TypedTokens::new(language, text, self.max_errors());
            let format = if self.format == TokenFormat::Text { TokenFormat::Padded(C_WIDTH) } else { self.format };
            dump::write_tokens(&tables, &source, tokens, format, out)?;
            return Ok(Findings { sources: vec![source], diagnostics });
        }
        let mut diagnostics = Vec::new();
        let tokens = language.lex(text).filter_map(|item| {
            if let Err(error) = item
                && diagnostics.len() < self.max_errors()
            {
                diagnostics.push(error.to_diagnostic(text));
            }
            item.ok()
        });
        dump::write_tokens(language.tables(), &source, tokens, self.format, out)?;
        Ok(Findings { sources: vec![source], diagnostics })
    }

    fn max_errors(&self) -> usize {
        self.chosen.max_errors()
    }
}
