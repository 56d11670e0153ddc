//! Holding what a compiler reports to what is pinned on the lines of a program.

use rightmost_diagnostics::{Code, Severity};

use super::diff::shown;
use super::report::Report;
use super::strictness::Strictness;
use super::verdict::Problem;

/// A command can print millions of errors.
const MAX_UNPINNED: usize = 100;

/// A diagnostic that is expected.
pub(super) struct Pin<'a> {
    pub(super) line: usize,
    pub(super) severity: Severity,
    pub(super) code: Option<Code>,
    /// Text that the message must hold.
    pub(super) fragment: &'a str,
    /// The mark as it is written. `None` if the pin comes from a golden file.
    pub(super) mark: Option<&'a str>,
}

/// Each pin needs a report of its own, and each error a pin. Under `lines`, those of one line count as one.
pub(super) fn check(mut pins: Vec<Pin<'_>>, reports: &[Report], strictness: Strictness) -> Vec<Problem> {
    let mut unpinned: Vec<_> = reports.iter().collect();
    if strictness == Strictness::Lines {
        pins.sort_by_key(|pin| (pin.line, pin.severity));
        pins.dedup_by_key(|pin| (pin.line, pin.severity));
        unpinned.sort_by_key(|report| (report.line, report.severity));
        unpinned.dedup_by_key(|report| (report.line, report.severity));
    }
    // The most exacting pins of a line choose first.
    pins.sort_by_key(|pin| (pin.line, pin.code.is_none(), pin.fragment.is_empty()));
    let mut problems = Vec::new();
    for pin in &pins {
        match unpinned.iter().position(|report| pin.fits(report, strictness)) {
            Some(index) => drop(unpinned.remove(index)),
            None => problems.push(pin.missed(strictness)),
        }
    }
    let wanted = if pins.iter().any(|pin| pin.mark.is_some()) { "marked" } else { "expected" };
    let errors = unpinned.iter().filter(|report| report.is_error()).take(MAX_UNPINNED);
    problems.extend(errors.map(|Report { line, code, message, .. }| {
        Problem::new(format!("line {line}: {} is not {wanted}: {}", named(Severity::Error, *code), shown(message)))
    }));
    problems
}

impl Pin<'_> {
    pub(super) fn of(report: &Report) -> Self {
        Self { line: report.line, severity: report.severity, code: report.code, fragment: "", mark: None }
    }

    pub(super) fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    fn fits(&self, report: &Report, strictness: Strictness) -> bool {
        (self.line, self.severity) == (report.line, report.severity)
            && (strictness > Strictness::Codes || self.code.is_none() || self.code == report.code)
            && (strictness > Strictness::All || report.message.contains(self.fragment))
    }

    pub(super) fn missed(&self, strictness: Strictness) -> Problem {
        let wanted = match self.mark {
            Some(mark) => format!("marked `{mark}`"),
            None => {
                format!("{} is expected", named(self.severity, self.code.filter(|_| strictness <= Strictness::Codes)))
            }
        };
        Problem::new(format!("line {}: {wanted}, but that is not reported", self.line))
    }
}

/// "error E0101", or "an error"
fn named(severity: Severity, code: Option<Code>) -> String {
    match code {
        Some(code) => format!("{severity} {code}"),
        None if severity == Severity::Error => "an error".to_owned(),
        None => format!("a {severity}"),
    }
}
