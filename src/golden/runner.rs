//! Running one test: observing a program, and then judging or blessing what came.

use std::fs;

use rightmost_pipeline::Pipeline;
use rightmost_runtime::Language;

use super::case::Case;
use super::command::External;
use super::front_end::FrontEnd;
use super::judge::{Judge, Purpose};
use super::marks::Marks;
use super::observed::Observed;
use super::part::Part;
use super::strictness::Strictness;
use super::verdict::TestResult;
use crate::files;
use crate::outcome::Failure;

pub(crate) struct Runner {
    pub(crate) compiler: Compiler,
    pub(crate) strictness: Strictness,
    pub(crate) purpose: Purpose,
}

/// What is being tested.
pub(crate) enum Compiler {
    Grammar(FrontEnd),
    /// With the language whose lexer tells marks from tokens, if one is named.
    Command(External, Option<Pipeline>),
}

impl Runner {
    pub(crate) fn run(&self, case: &Case) -> TestResult {
        let (observed, language) = match &self.compiler {
            Compiler::Grammar(front_end) => (front_end.observe(case), Some(front_end.pipeline.language())),
            Compiler::Command(external, pipeline) => {
                (external.observe(case), pipeline.as_ref().map(Pipeline::language))
            }
        };
        observed.map_or_else(|result| result, |observed| self.conclude(case, &observed, language))
    }

    fn conclude(&self, case: &Case, observed: &Observed, language: Option<&Language>) -> TestResult {
        // A submission's lexer could take the marks for tokens, and so be rid of them.
        let marks = Marks::find(&case.source, language.filter(|_| self.purpose != Purpose::Grade));
        let has_marks = !marks.pins.is_empty();
        let kinds = language.filter(|_| observed.status.is_none()).map(|language| &language.tables().kinds[..]);
        let judge = Judge { case, observed, kinds, strictness: self.strictness, purpose: self.purpose };
        let (mut problems, against_files) = judge.problems(marks);
        let is_stale = !against_files.is_empty() || (self.strictness == Strictness::All && has_marks);
        if self.purpose == Purpose::Bless && problems.is_empty() && is_stale {
            return bless(&judge).unwrap_or_else(|failure| TestResult::Broken(failure.explained().0));
        }
        if self.purpose != Purpose::Bless {
            problems.extend(against_files);
        }
        if problems.is_empty() { TestResult::Passed } else { TestResult::Failed(problems) }
    }
}

/// Writes or removes the files of the outputs that there are, and touches no other.
fn bless(judge: &Judge<'_>) -> Result<TestResult, Failure> {
    let mut result = TestResult::Passed;
    for (part, actual) in &judge.observed.outputs {
        // These files say by being there that a test was blessed, and for what.
        let is_always_kept = matches!(part, Part::Stdout | Part::Tokens);
        if judge.agrees_exactly(*part, actual) && !(is_always_kept && judge.case.expected(*part).is_none()) {
            continue;
        }
        let path = judge.case.program.companion(part.ending());
        match actual.trim_end() {
            text if text == part.default_text() && !is_always_kept => fs::remove_file(&path)
                .map_err(|error| Failure::Message(format!("cannot remove `{}`: {error}", path.display())))?,
            "" => files::replace(&path, "")?,
            text => files::replace(&path, &format!("{text}\n"))?,
        }
        result = TestResult::Blessed;
    }
    Ok(result)
}
