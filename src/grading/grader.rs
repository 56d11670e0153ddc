//! Running the tests on each submission.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use indicatif::ProgressBar;
use rightmost_parsergen::Definition;

use super::assignment::{Assignment, Test};
use super::sheet::{Entry, Sheet, cut_short, explain};
use super::submission::{self, Answer};
use crate::golden::{Case, Compiler, Problem, Purpose, Runner, TestResult, shown};
use crate::{batch, deadline, progress};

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
    let bar = progress::bar("grading", submissions.len() * assignment.tests.len());
    let grader = Grader { assignment: Arc::new(assignment), disclosure, bar };
    let sheets = batch::map(submissions, |path| grader.grade(path));
    grader.bar.finish_and_clear();
    sheets
}

impl Grader {
    fn grade(&self, path: &Path) -> Sheet {
        let (refusal, warnings, results) = match self.open(path) {
            Ok(Answer { compiler, definition, warnings }) => {
                let results = self.run_tests(compiler, definition);
                (common_fault(&results), warnings, results)
            }
            Err(refusal) => {
                self.bar.inc(self.assignment.tests.len() as u64);
                (Some(refusal), Vec::new(), Vec::new())
            }
        };
        Sheet { submission: path.display().to_string(), refusal, warnings, tests: self.entries(&results) }
    }

    fn open(&self, path: &Path) -> Result<Answer, Problem> {
        let (assignment, path) = (Arc::clone(&self.assignment), path.to_owned());
        let limit = assignment.grammar_timeout().filter(|_| assignment.flags.run.is_none());
        let opened = deadline::within(limit, move || submission::open(&path, &assignment));
        let opened = opened.map_err(|cause| Problem::new(format!("building the grammar {cause}")))?;
        opened.map_err(|failure| Problem::from(&failure))
    }

    fn run_tests(&self, compiler: Compiler, definition: Option<Arc<Definition>>) -> Vec<TestResult> {
        let Assignment { tests, flags, .. } = &*self.assignment;
        let runner = Runner { compiler, strictness: flags.strictness, purpose: Purpose::Grade };
        let run = |test: &Test| {
            let result = match test {
                Test::Golden(case) => runner.run(case),
                Test::Compare => self.compare(definition.clone()),
            };
            self.bar.inc(1);
            result
        };
        if flags.run.is_some() {
            // The runs share a folder, where each may write an `a.out`. The hidden tests come last, so nothing that is
            // saved there during one of them can reach the feedback.
            tests.iter().map(run).collect()
        } else {
            batch::map(tests, run)
        }
    }

    fn compare(&self, answer: Option<Arc<Definition>>) -> TestResult {
        let assignment = Arc::clone(&self.assignment);
        match deadline::within(assignment.grammar_timeout(), move || assignment.model.as_ref()?.difference(&*answer?)) {
            Ok(None) => TestResult::Passed,
            Ok(Some(problem)) => TestResult::Failed(vec![problem]),
            Err(cause) => TestResult::Stopped(Problem::new(format!("comparing the grammars {cause}"))),
        }
    }

    /// There are no results if the tests were not run.
    fn entries(&self, results: &[TestResult]) -> Vec<Entry> {
        let Assignment { tests, weights, .. } = &*self.assignment;
        let (mut entries, mut withheld) = (Vec::new(), 0);
        for (index, test) in tests.iter().enumerate() {
            let problems = results.get(index).map(TestResult::problems);
            let (is_hidden, is_passed) = (test.is_hidden(), problems.as_ref().is_some_and(Vec::is_empty));
            let (mut name, mut feedback) = (test.name().to_owned(), Vec::new());
            if is_hidden && self.disclosure == Disclosure::Withheld {
                withheld += 1;
                name = format!("hidden test {withheld}");
            } else if let Some(problems) = problems.filter(|_| !is_passed) {
                if let Test::Golden(case) = test {
                    feedback = listing(case);
                }
                feedback.extend(explain(&problems));
            }
            entries.push(Entry { name, is_hidden, is_passed, weight: weights.of(test.name()), feedback });
        }
        entries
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
