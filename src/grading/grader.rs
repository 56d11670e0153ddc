//! Running the tests on each submission.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use indicatif::ProgressBar;
use rayon::prelude::*;

use super::assignment::Assignment;
use super::sheet::{Entry, Sheet, cut_short, explain};
use super::submission;
use crate::golden::{Case, Compiler, Problem, Purpose, Runner, TestResult, shown};
use crate::{deadline, progress};

/// The most lines of a program that its feedback shows.
const MAX_LISTED: usize = 30;

/// What results say of hidden tests, beyond their scores.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Disclosure {
    Withheld,
    Shown,
}

struct Grader {
    assignment: Arc<Assignment>,
    disclosure: Disclosure,
    bar: ProgressBar,
}

/// The sheets are in the order of the submissions.
pub(crate) fn grade_all(assignment: Assignment, submissions: &[PathBuf], disclosure: Disclosure) -> Vec<Sheet> {
    let bar = progress::bar("grading", submissions.len() * assignment.cases.len());
    let grader = Grader { assignment: Arc::new(assignment), disclosure, bar };
    let sheets = submissions.par_iter().with_max_len(1).map(|path| grader.grade(path)).collect();
    grader.bar.finish_and_clear();
    sheets
}

impl Grader {
    fn grade(&self, path: &Path) -> Sheet {
        let Assignment { cases, .. } = &*self.assignment;
        let outcome = self.open(path).map(|compiler| self.run_tests(compiler)).inspect_err(|_| {
            self.bar.inc(cases.len() as u64);
        });
        let (refusal, tests) = match outcome {
            Ok(results) => (common_fault(&results), self.entries(results.into_iter().map(Some))),
            Err(refusal) => (Some(refusal), self.entries(cases.iter().map(|_| None))),
        };
        Sheet { submission: path.display().to_string(), refusal, tests }
    }

    fn open(&self, path: &Path) -> Result<Compiler, Problem> {
        let (assignment, path) = (Arc::clone(&self.assignment), path.to_owned());
        let limit = self.assignment.grammar_timeout().filter(|_| assignment.flags.run.is_none());
        let opened = deadline::within(limit, move || submission::open(&path, &assignment));
        Ok(opened.map_err(|cause| Problem::new(format!("building the grammar {cause}")))??)
    }

    fn run_tests(&self, compiler: Compiler) -> Vec<TestResult> {
        let Assignment { cases, flags, .. } = &*self.assignment;
        let runner = Runner { compiler, strictness: flags.strictness, purpose: Purpose::Grade };
        let run = |case| {
            let result = runner.run(case);
            self.bar.inc(1);
            result
        };
        match runner.compiler {
            Compiler::Grammar(_) => cases.par_iter().map(run).collect(),
            // The runs share a folder, where each may write an `a.out`. The hidden tests come last, so nothing that is
            // saved there during one of them can reach the feedback.
            Compiler::Command(..) => cases.iter().map(run).collect(),
        }
    }

    /// A test that was not run has no result.
    fn entries(&self, results: impl Iterator<Item = Option<TestResult>>) -> Vec<Entry> {
        let Assignment { cases, weights, .. } = &*self.assignment;
        let visible = cases.iter().filter(|case| !case.program.is_hidden()).count();
        let entry = |(index, (case, result)): (usize, (&Case, Option<TestResult>))| {
            let (name, is_hidden) = (case.program.name.clone(), case.program.is_hidden());
            let problems = result.as_ref().map(TestResult::problems);
            let (is_passed, weight) = (problems.as_ref().is_some_and(Vec::is_empty), weights.of(&name));
            let (name, feedback) = match problems {
                _ if is_hidden && self.disclosure == Disclosure::Withheld => {
                    (format!("hidden test {}", index - visible + 1), Vec::new())
                }
                Some(problems) if !is_passed => (name, [listing(case), explain(&problems)].concat()),
                _ => (name, Vec::new()),
            };
            Entry { name, is_hidden, is_passed, weight, feedback }
        };
        cases.iter().zip(results).enumerate().map(entry).collect()
    }
}

/// The cause that stopped every test, if there is one: a command that is not there, or that always hangs.
fn common_fault(results: &[TestResult]) -> Option<Problem> {
    let first = results.first()?.stoppage()?;
    results.iter().all(|result| result.stoppage() == Some(first)).then(|| Problem::new(first.to_owned()))
}

/// A student may not have the tests at hand.
fn listing(case: &Case) -> Vec<String> {
    let lines = case.source.text().lines().enumerate();
    let numbered = |(index, line): (usize, &str)| format!("{:3} │ {}", index + 1, shown(&line.replace('\t', "    ")));
    cut_short(lines.map(numbered), MAX_LISTED)
}
