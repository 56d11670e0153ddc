//! `rightmost lsp`.

use std::io::{self, BufReader};
use std::path::PathBuf;

use clap::Args;
use rightmost_pipeline::GrammarFiles;
use rightmost_server::{Ending, serve};

use crate::outcome::{Outcome, Status};

/// Serve an editor, by the Language Server Protocol on standard input and output
///
/// It serves C, grammar files, and programs whose ending a `rightmost.toml` gives a grammar.
#[derive(Args, Debug)]
#[command(after_help = "Examples:\n  rightmost lsp\n  rightmost lsp --grammar mine.grammar")]
pub(crate) struct Lsp {
    /// The language of every program: `c17`, `c`, `simplified-c`, or the path of a grammar file
    #[arg(short, long, value_name = "NAME|PATH")]
    grammar: Option<PathBuf>,
    /// The flex or ocamllex scanner that goes with a yacc or Menhir grammar
    #[arg(long, value_name = "FILE", requires = "grammar")]
    lexer: Option<PathBuf>,
    /// Some editors pass this; there is no other way to connect
    #[arg(long, hide = true)]
    stdio: bool,
}

impl Lsp {
    pub(crate) fn run(self) -> Outcome {
        let grammar = self.grammar.map(|grammar| GrammarFiles::new(grammar, self.lexer));
        let ending = serve(BufReader::new(io::stdin()), io::stdout().lock(), grammar)?;
        // The protocol asks for 1 if the editor leaves with no `shutdown`.
        Ok(if ending == Ending::ShutDown { Status::Fine } else { Status::InputHasErrors })
    }
}
