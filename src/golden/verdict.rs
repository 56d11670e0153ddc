//! What came of one test.

use crate::outcome::Status;

pub(crate) struct Verdict {
    /// The program's path within its folder, with `/` between the parts.
    pub(super) name: String,
    pub(super) result: TestResult,
}

pub(super) enum TestResult {
    Passed,
    /// Its expectations were written or changed.
    Blessed,
    Failed(Vec<Problem>),
    /// A file could not be read or written.
    Broken(String),
}

/// One way in which a program differs from what is expected of it.
pub(super) struct Problem {
    pub(super) headline: String,
    /// The lines of a diff, or of a diagnostic.
    pub(super) details: Vec<String>,
}

impl Problem {
    pub(super) fn new(headline: String) -> Self {
        Self { headline, details: Vec::new() }
    }
}

impl Verdict {
    pub(crate) fn status(&self) -> Status {
        match self.result {
            TestResult::Passed | TestResult::Blessed => Status::Fine,
            TestResult::Failed(_) => Status::InputHasErrors,
            TestResult::Broken(_) => Status::CannotRun,
        }
    }
}
