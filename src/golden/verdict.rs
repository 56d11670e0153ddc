//! What came of one test.

use rightmost_diagnostics::escape;

use crate::outcome::{Failure, Status};

pub(crate) struct Verdict {
    /// The program's path within its folder, with `/` between the parts.
    pub(crate) name: String,
    pub(crate) result: TestResult,
}

pub(crate) enum TestResult {
    Passed,
    /// Its expectations were written or changed.
    Blessed,
    Failed(Vec<Problem>),
    /// There is no result to judge: the program is no text, or the compiler did not come to a proper end.
    Stopped(Problem),
    /// A file could not be read or written, or a command could not start.
    Broken(String),
}

/// One way in which a program differs from what is expected of it. All its text is fit to print.
#[derive(Clone)]
pub(crate) struct Problem {
    pub(crate) headline: String,
    /// The lines of a diff, or of a diagnostic.
    pub(crate) details: Vec<String>,
}

impl Problem {
    pub(crate) fn new(headline: String) -> Self {
        Self { headline: escape(&headline).into_owned(), details: Vec::new() }
    }
}

impl From<&Failure> for Problem {
    fn from(failure: &Failure) -> Self {
        let (headline, details) = failure.explained();
        Self { details, ..Self::new(headline) }
    }
}

impl TestResult {
    pub(super) fn stopped(headline: String) -> Self {
        Self::Stopped(Problem::new(headline))
    }

    /// Why there was nothing to judge, in words that quote neither the program nor what came of it.
    pub(crate) fn stoppage(&self) -> Option<&str> {
        match self {
            Self::Stopped(Problem { headline, .. }) | Self::Broken(headline) => Some(headline),
            Self::Passed | Self::Blessed | Self::Failed(_) => None,
        }
    }

    /// What is wrong; nothing if the test is passed.
    pub(crate) fn problems(&self) -> Vec<Problem> {
        match self {
            Self::Passed | Self::Blessed => Vec::new(),
            Self::Failed(problems) => problems.clone(),
            Self::Stopped(problem) => vec![problem.clone()],
            Self::Broken(message) => vec![Problem::new(message.clone())],
        }
    }
}

impl Verdict {
    pub(crate) fn status(&self) -> Status {
        match self.result {
            TestResult::Passed | TestResult::Blessed => Status::Fine,
            TestResult::Failed(_) | TestResult::Stopped(_) => Status::InputHasErrors,
            TestResult::Broken(_) => Status::CannotRun,
        }
    }
}
