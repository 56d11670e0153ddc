//! What came of a program.

use super::diff::shown;
use super::part::Part;
use super::report::Report;

/// How many lines of a command's output explain its failure.
const MAX_QUOTED: usize = 10;

pub(super) struct Observed {
    pub(super) outputs: Vec<(Part, String)>,
    pub(super) reports: Vec<Report>,
    /// That of a command.
    pub(super) status: Option<i32>,
}

impl Observed {
    pub(super) fn output(&self, part: Part) -> Option<&str> {
        self.outputs.iter().find(|(own, _)| *own == part).map(|(_, text)| text.as_str())
    }

    pub(super) fn is_rejection(&self) -> bool {
        self.status.is_some_and(|status| status != 0) || self.reports.iter().any(Report::is_error)
    }

    pub(super) fn quotation(&self) -> Vec<String> {
        quotation(self.output(Part::Stderr).unwrap_or_default(), self.output(Part::Stdout).unwrap_or_default())
    }
}

/// The start of what a command printed, its errors first.
pub(super) fn quotation(stderr: &str, stdout: &str) -> Vec<String> {
    stderr.lines().chain(stdout.lines()).take(MAX_QUOTED).map(|line| format!("| {}", shown(line))).collect()
}
