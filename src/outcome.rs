//! How a command ends.

use std::io;
use std::process::ExitCode;

use rightmost_diagnostics::{Color, Diagnostic, Format, ReadError, Source, render};
use rightmost_pipeline::Findings;
use rightmost_pipeline::codes::BAD_PROJECT;

/// The exit code. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    /// No errors; perhaps warnings.
    Fine = 0,
    /// The input has errors.
    InputHasErrors = 1,
    /// Bad usage, an unreadable file, or a grammar that does not build.
    CannotRun = 2,
}

impl Status {
    pub(crate) fn of(diagnostics: &[Diagnostic]) -> Self {
        if diagnostics.iter().any(Diagnostic::is_error) { Status::InputHasErrors } else { Status::Fine }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        ExitCode::from(status as u8)
    }
}

/// Why a command could not do its job.
#[derive(Debug)]
pub(crate) enum Failure {
    /// One line that says it all.
    Message(String),
    /// A grammar, pattern or `rightmost.toml` that cannot be used, and why.
    Invalid { sources: Vec<Source>, diagnostics: Vec<Diagnostic> },
    /// Standard output cannot be written.
    Output(io::Error),
}

impl Failure {
    /// The cause in one line, and the lines of any diagnostics, for a report that stands in for standard error.
    pub(crate) fn explained(&self) -> (String, Vec<String>) {
        match self {
            Failure::Message(message) => (message.clone(), Vec::new()),
            Failure::Output(error) => (format!("cannot write the output: {error}"), Vec::new()),
            Failure::Invalid { sources, diagnostics } => {
                let errors = || diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
                let cause = errors().next().map(|error| format!(": {}", error.message)).unwrap_or_default();
                let text: String = errors().map(|error| render(error, sources, Format::Human, Color::Off)).collect();
                let is_project = errors().any(|error| error.code == BAD_PROJECT);
                let what = if is_project { "`rightmost.toml` has a mistake" } else { "the grammar does not build" };
                (format!("{what}{cause}"), text.trim_end().lines().map(str::to_owned).collect())
            }
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Output(error)
    }
}

impl From<Findings> for Failure {
    fn from(findings: Findings) -> Self {
        Failure::Invalid { sources: findings.sources, diagnostics: findings.diagnostics }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Failure::Message(error.to_string())
    }
}

pub(crate) type Outcome = Result<Status, Failure>;
