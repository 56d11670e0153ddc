//! `rightmost grade`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::format::named_by;
use crate::console::Console;
use crate::files;
use crate::grading::{self, Assignment, Disclosure, ModelFlags, Points};
use crate::outcome::{Failure, Outcome, Status};
use crate::test_flags::TestFlags;

/// Score each submission on a folder of golden tests
///
/// A test is worth one point, unless a line such as `2.5 loops/` in the file TESTS/weights says otherwise. Tests in a
/// folder named `hidden` are scored, but neither named nor explained. A submission that cannot be used gets a zero.
#[derive(Args, Debug)]
#[command(
    after_help = "Examples:
  rightmost grade tests answers/* --match tree --model model.grammar -o grades.csv
  rightmost grade tests answers/* --run './compiler {}' --match lines",
    mut_arg("grammar", |arg| arg.value_name("FILE").conflicts_with("run").help(
        "The grammar's path within a submission that is a folder [default: the one that it holds]"
    )),
    mut_arg("scanner", |arg| arg.conflicts_with("run").help(
        "The flex or ocamllex scanner beside each yacc or Menhir grammar; or, by an absolute path, one for all"
    )),
    mut_arg("root", |arg| arg.help("The folder that the tests' `#include`s must stay within [default: TESTS]")),
    mut_arg("timeout", |arg| arg.help("Fail a test that takes longer [default: 10 for a command, 60 for a grammar]")),
)]
pub(crate) struct Grade {
    /// The folder of tests
    tests: PathBuf,
    /// A grammar file, or a folder that holds one; with `--run`, the folder that the command runs in
    #[arg(required = true, value_name = "SUBMISSION")]
    submissions: Vec<PathBuf>,
    #[command(flatten)]
    model: ModelFlags,
    /// How to print the scores [default: table]
    #[arg(short, long)]
    format: Option<Format>,
    /// Write to this file; its ending may stand in for `--format`
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Follow the table with each submission's feedback, as it is for a single one
    #[arg(long)]
    feedback: bool,
    /// Name and explain the hidden tests too
    #[arg(long)]
    show_hidden: bool,
    /// Exit with 1 if a submission scores less
    #[arg(long, value_name = "POINTS")]
    pass_mark: Option<Points>,
    #[command(flatten)]
    flags: TestFlags,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Format {
    Table,
    Csv,
    Json,
    /// The `results.json` of one submission
    Gradescope,
}

impl Grade {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let format = self.format.or(named_by(self.output.as_deref())).unwrap_or(Format::Table);
        if let (Format::Gradescope, count @ 2..) = (format, self.submissions.len()) {
            return Err(Failure::Message(format!(
                "`--format gradescope` is for one submission, and there are {count}"
            )));
        }
        let disclosure = if self.show_hidden { Disclosure::Shown } else { Disclosure::Withheld };
        let assignment = Assignment::read(&self.tests, &self.model, &self.submissions, self.flags, console)?;
        if let Some(output) = self.output.as_ref().filter(|output| assignment.is_input(output)) {
            return Err(Failure::Message(format!("`-o` would replace `{}`, which grading reads", output.display())));
        }
        let sheets = grading::grade_all(assignment, &self.submissions, disclosure);
        let text = match format {
            Format::Table if self.feedback || sheets.len() == 1 => grading::table(&sheets) + &grading::letters(&sheets),
            Format::Table => grading::table(&sheets),
            Format::Csv => grading::csv(&sheets)?,
            Format::Json => grading::json(&sheets),
            Format::Gradescope => grading::gradescope(&sheets[0]),
        };
        files::emit(&text, self.output.as_deref())?;
        let has_failed = self.pass_mark.is_some_and(|mark| sheets.iter().any(|sheet| sheet.score() < mark));
        Ok(if has_failed { Status::InputHasErrors } else { Status::Fine })
    }
}
