//! `rightmost grammar compare`.

use std::path::PathBuf;

use clap::Args;
use rightmost_parsergen::compare::{Options, Verdict, compare};
use rightmost_reports::ComparisonView;

use super::output::OutputArgs;
use crate::console::Console;
use crate::grammars::NotationArgs;
use crate::outcome::{Failure, Outcome, Status};
use crate::{files, progress};

/// Show a shortest text on which two grammars differ; exit with 1 if there is one
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  rightmost grammar compare samples/textbook/expressions.txt samples/textbook/expressions-ll1.txt
  rightmost grammar compare model.grammar answer.grammar --format json")]
pub(crate) struct Compare {
    /// The grammar that is right: a `.grammar`, textbook or yacc file, a built-in name, or `-`
    model: PathBuf,
    /// The grammar to hold to it, which messages call "yours"
    answer: PathBuf,
    #[command(flatten)]
    notation: NotationArgs,
    /// Count grouping even where a grammar has no kinds, by its parse trees
    #[arg(long)]
    trees: bool,
    /// The steps for going through all short sentences; the other searches get theirs in proportion
    #[arg(long, value_name = "N", default_value_t = Options::default().steps)]
    steps: usize,
    #[command(flatten)]
    output: OutputArgs,
}

impl Compare {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        if files::is_standard_stream(&self.model) && files::is_standard_stream(&self.answer) {
            return Err(Failure::Message("only one of the grammars can come from standard input".to_owned()));
        }
        let (model, answer) = (self.notation.open(&self.model, None)?, self.notation.open(&self.answer, None)?);
        for definition in [&model, &answer] {
            console.report(definition.warnings(), definition.sources());
        }
        let mut options = Options::default();
        (options.trees, options.steps) = (self.trees, self.steps);
        let comparison = progress::during("comparing the grammars", || compare(&model, &answer, options))?;
        self.output.emit(console, &ComparisonView::new(&comparison, &model, &answer))?;
        Ok(if matches!(comparison.verdict(), Verdict::Different(_)) { Status::InputHasErrors } else { Status::Fine })
    }
}
