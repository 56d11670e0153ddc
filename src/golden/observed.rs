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

    /// The same with its tree as 0.1.0 printed it, if that differs: a line end within a token was `\n`.
    pub(super) fn as_released(&self) -> Option<Self> {
        let tree = self.output(Part::Tree)?;
        let old = tree.replace("<U+000A>", r"\n").replace("<U+000D>", r"\r");
        let output = |(part, text): &(Part, String)| (*part, if *part == Part::Tree { &old } else { text }.clone());
        (old != tree).then(|| Self {
            outputs: self.outputs.iter().map(output).collect(),
            reports: self.reports.clone(),
            ..*self
        })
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
