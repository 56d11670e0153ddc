//! `rightmost grammar generate`.

use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use rightmost_parsergen::{Definition, lr, rust};

use crate::console::Console;
use crate::grammars::{self, Method};
use crate::outcome::{Failure, Outcome};
use crate::{files, progress};

/// Write a grammar's lexer, parser and typed views as a Rust module
#[derive(Args, Debug)]
#[command(after_help = "The module needs only the crate `rightmost-runtime`.\n\n\
    Example:\n  rightmost grammar generate samples/grammars/json.grammar -o src/json.rs")]
pub(crate) struct Generate {
    /// A grammar file, a built-in grammar's name, or `-`
    grammar: PathBuf,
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
        let definition = grammars::open(&self.grammar)?;
        if let Some(output) = self.output.as_ref().filter(|output| is_source(output, &definition)) {
            return Err(Failure::Message(format!("cannot write `{}`: it is part of the grammar", output.display())));
        }
        let method = self.method.and_then(Method::lr).unwrap_or_else(|| lr::Method::default_for(definition.grammar()));
        let compiled = progress::during("building the parser", || definition.compile(method))?;
        files::emit(&rust::generate(&definition, &compiled.tables), self.output.as_deref())?;
        Ok(console.report(&compiled.warnings, definition.sources()))
    }
}

fn is_source(path: &Path, definition: &Definition) -> bool {
    let mut sources = definition.sources().iter().filter_map(|source| fs::canonicalize(source.name()).ok());
    fs::canonicalize(path).is_ok_and(|path| sources.any(|source| source == path))
}
