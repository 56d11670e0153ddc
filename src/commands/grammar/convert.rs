//! `rightmost grammar convert`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use rightmost_parsergen::convert::{Target, convert};

use super::subject::Subject;
use crate::commands::format::named_by;
use crate::console::Console;
use crate::grammars::{self, ReadingArgs};
use crate::outcome::{Outcome, Status};
use crate::{files, progress};

/// Write a grammar in another notation
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  rightmost grammar convert samples/scanners/tiny.y --lexer samples/scanners/tiny.l -o tiny.grammar
  rightmost grammar convert simplified-c --to ebnf")]
pub(crate) struct Convert {
    /// A `.grammar`, textbook, yacc or Menhir file, a built-in name, or `-`
    grammar: PathBuf,
    #[command(flatten)]
    reading: ReadingArgs,
    /// The notation to write [default: by the ending of `-o`, or grammar]
    #[arg(long, value_name = "NOTATION")]
    to: Option<Notation>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Notation {
    Grammar,
    #[value(aliases = ["y", "bison"])]
    Yacc,
    Ebnf,
    #[value(alias = "txt")]
    Textbook,
}

impl Convert {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let Subject { definition, .. } = Subject::open(&self.grammar, &self.reading, console)?;
        grammars::refuse_own_file(self.output.as_deref(), &definition)?;
        let target = match self.to.or_else(|| named_by(self.output.as_deref())) {
            None | Some(Notation::Grammar) => Target::Grammar,
            Some(Notation::Yacc) => Target::Yacc,
            Some(Notation::Ebnf) => Target::Ebnf,
            Some(Notation::Textbook) => Target::Textbook,
        };
        let converted = progress::during("converting the grammar", || convert(&definition, target));
        files::emit(converted.text(), self.output.as_deref())?;
        converted.notes().iter().for_each(|note| console.print(&console.render_remark(note)));
        Ok(Status::Fine)
    }
}
