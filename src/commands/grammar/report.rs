//! `rightmost grammar report`.

use std::path::PathBuf;

use clap::Args;
use rightmost_diagnostics::Source;
use rightmost_parsergen::trace::{self, Trace};
use rightmost_reports::GrammarPage;

use super::input::{ParseArgs, tokenise};
use super::method::Approach;
use crate::console::Console;
use crate::outcome::{Outcome, Status};
use crate::{files, progress};

/// Write one interactive HTML page with a grammar's sets, automaton, table and conflicts
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  rightmost grammar report samples/textbook/expressions.txt --input 'x + x * x' -o report.html
  rightmost grammar report c --input-file hello.c -o c.html")]
pub(crate) struct Report {
    #[command(flatten)]
    parse: ParseArgs,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Report {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let source = self.parse.read_input()?;
        let subject = if source.is_some() {
            self.parse.subject.load(console)
        } else {
            self.parse.subject.load_or_lexer(console)
        }?;
        let (grammar, page) = (subject.grammar(), GrammarPage::new(&subject.definition));
        if grammar.starts().is_empty() {
            return self.write(page, None, console);
        }
        let input = source.as_ref().map(|source| tokenise(&subject, source)).transpose()?;
        match subject.approach(&self.parse.method)? {
            Approach::TopDown { k } => {
                let table = subject.ll_table(k)?;
                let trace = input.map(|input| progress::during("parsing", || trace::predictive(&table, &input)));
                self.write(page.with_ll(grammar, &table), trace.as_ref().zip(source), console)
            }
            Approach::BottomUp(method) => {
                let table = subject.lr_table(method, console)?;
                let trace = input.map(|input| trace::shift_reduce(grammar, &table, &input));
                self.write(page.with_lr(grammar, &table), trace.as_ref().zip(source), console)
            }
        }
    }

    fn write(&self, page: GrammarPage<'_>, parse: Option<(&Trace, Source)>, console: &Console) -> Outcome {
        let page = parse.as_ref().map_or(page, |(trace, _)| page.with_trace(trace));
        files::emit(&progress::during("drawing the page", || page.html()), self.output.as_deref())?;
        Ok(parse.map_or(Status::Fine, |(trace, source)| console.report(&trace.diagnostics, &[source])))
    }
}
