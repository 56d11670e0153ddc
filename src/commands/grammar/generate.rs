//! `rightmost grammar generate`.

use std::path::PathBuf;

use clap::Args;
use rightmost_parsergen::{lr, rust};

use crate::console::Console;
use crate::grammars::{self, Method, ReadingArgs};
use crate::outcome::{Failure, Outcome};
use crate::{files, progress};

/// Write a grammar's lexer, parser and typed views as a Rust module
#[derive(Args, Debug)]
#[command(after_help = "The module needs only the crate `rightmost-runtime`.\n\n\
    Example:\n  rightmost grammar generate samples/grammars/json.grammar -o src/json.rs")]
pub(crate) struct Generate {
    /// A grammar file, a built-in grammar's name, or `-`
    grammar: PathBuf,
    #[command(flatten)]
    reading: ReadingArgs,
    /// The LR method [default: lalr, or lr1 where a yacc file calls for it]
    #[arg(long)]
    method: Option<Method>,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Generate {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        if self.method == Some(Method::Ll1) {
            return Err(Failure::Message(
                "a generated parser is LR: use `--method lalr`, `lr1`, `slr` or `lr0`".into(),
            ));
        }
        let definition = self.reading.open(&self.grammar, None)?;
        grammars::refuse_own_file(self.output.as_deref(), &definition)?;
        let method = self.method.and_then(Method::lr).unwrap_or_else(|| lr::Method::default_for(definition.grammar()));
        let compiled = progress::during("building the parser", || definition.compile(method))?;
        files::emit(&rust::generate(&definition, &compiled.tables), self.output.as_deref())?;
        Ok(console.report(&compiled.warnings, definition.sources()))
    }
}
