//! `rightmost grammar trace`.

use std::slice;

use clap::Args;
use rightmost_parsergen::trace::{self, Input};
use rightmost_reports::TraceView;

use super::input::{ParseArgs, tokenise};
use super::method::Approach;
use super::output::OutputArgs;
use super::subject::Subject;
use crate::console::Console;
use crate::outcome::{Failure, Outcome};
use crate::progress;

/// Show each step of a parse, with its derivation and parse tree
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  rightmost grammar trace samples/textbook/expressions.txt --input 'x + x * x'
  rightmost grammar trace samples/textbook/expressions.txt --input x+x --to-ll1
  rightmost grammar trace simplified-c --input-file prog.c --format svg -o tree.svg")]
pub(crate) struct Trace {
    #[command(flatten)]
    parse: ParseArgs,
    /// Use recursive descent with backtracking, and no table
    #[arg(long, conflicts_with_all = ["method", "lookahead"])]
    backtrack: bool,
    #[command(flatten)]
    output: OutputArgs,
}

impl Trace {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let subject = self.parse.subject.load(console)?;
        let Some(source) = self.parse.read_input()? else {
            return Err(Failure::Message("give the text to parse, as in `--input 'id + id'`".to_owned()));
        };
        let trace = self.record(&subject, &tokenise(&subject, &source)?, console)?;
        let restored = subject.rewritten.as_ref().and_then(|rewritten| rewritten.restore(&trace.tree));
        self.output.emit(
            console,
            &match restored.as_ref().or(trace.tree_as_written.as_ref()) {
                Some(tree) => TraceView::new(&trace).with_original(subject.definition.grammar(), tree),
                None => TraceView::new(&trace),
            },
        )?;
        Ok(console.report(&trace.diagnostics, slice::from_ref(&source)))
    }

    fn record(&self, subject: &Subject, input: &Input, console: &Console) -> Result<trace::Trace, Failure> {
        if self.backtrack {
            return subject.check(trace::backtracking(subject.grammar(), input));
        }
        Ok(match subject.approach(&self.parse.method)? {
            Approach::TopDown { k } => {
                let table = subject.ll_table(k)?;
                progress::during("parsing", || trace::predictive(&table, input))
            }
            Approach::BottomUp(method) => {
                trace::shift_reduce(subject.grammar(), &subject.lr_table(method, console)?, input)
            }
        })
    }
}
