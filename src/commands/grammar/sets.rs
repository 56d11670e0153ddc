//! `rightmost grammar sets`.

use clap::Args;
use rightmost_reports::SetsView;

use super::method::{Approach, MethodArgs};
use super::output::OutputArgs;
use super::subject::SubjectArgs;
use crate::console::Console;
use crate::outcome::Outcome;
use crate::progress;

/// Show nullable, FIRST and FOLLOW
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  rightmost grammar sets samples/textbook/predict.txt
  rightmost grammar sets slide.txt --lookahead 2 --format latex")]
pub(crate) struct Sets {
    #[command(flatten)]
    subject: SubjectArgs,
    #[command(flatten)]
    method: MethodArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Sets {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let subject = self.subject.load(console)?;
        self.output.emit(
            console,
            &match subject.approach(&self.method)? {
                Approach::BottomUp(_) => SetsView::new(subject.grammar()),
                // These are the sets that the LL table is made from, whose sugar is expanded another way.
                Approach::TopDown { k } => {
                    let table = subject.ll_table(1)?;
                    subject.check(progress::during("working out the sets", || {
                        SetsView::with_lookahead(table.grammar(), k)
                    }))?
                }
            },
        )
    }
}
