//! `rightmost grammar table`.

use clap::Args;
use rightmost_reports::{LlTableView, LrTableView};

use super::method::{Approach, MethodArgs};
use super::output::OutputArgs;
use super::subject::SubjectArgs;
use crate::console::Console;
use crate::outcome::Outcome;

/// Show the LR or LL parsing table, with its conflicts marked
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  rightmost grammar table samples/textbook/expressions.txt --method slr
  rightmost grammar table slide.txt --method ll1 --format csv -o table.csv")]
pub(crate) struct Table {
    #[command(flatten)]
    subject: SubjectArgs,
    #[command(flatten)]
    method: MethodArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Table {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let subject = self.subject.load(console)?;
        match subject.approach(&self.method)? {
            Approach::TopDown { k } => self.output.emit(console, &LlTableView::new(&subject.ll_table(k)?)),
            Approach::BottomUp(method) => {
                self.output.emit(console, &LrTableView::new(subject.grammar(), &subject.lr_table(method, console)?))
            }
        }
    }
}
