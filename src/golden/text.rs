//! Results for people.

use clap::builder::styling::{AnsiColor, Style};
use rightmost_diagnostics::{Color, escape};

use super::verdict::{TestResult, Verdict};

const GOOD: Style = AnsiColor::Green.on_default();
const CHANGED: Style = AnsiColor::Yellow.on_default();
const BAD: Style = AnsiColor::Red.on_default();

pub(crate) fn verdict_text(verdict: &Verdict, color: Color) -> String {
    let paint = |style: Style, text: &str| match color {
        Color::On => format!("{style}{text}{style:#}"),
        Color::Off => text.to_owned(),
    };
    let (style, word) = match verdict.result {
        TestResult::Passed => (GOOD, "ok"),
        TestResult::Blessed => (CHANGED, "blessed"),
        TestResult::Failed(_) | TestResult::Stopped(_) | TestResult::Broken(_) => (BAD, "FAILED"),
    };
    let mut lines = vec![format!("{} {}", paint(style, &format!("{word:7}")), escape(&verdict.name))];
    for problem in verdict.result.problems() {
        lines.push(format!("  {}", problem.headline));
        lines.extend(problem.details.iter().map(|line| match line.chars().next() {
            Some('-') => format!("    {}", paint(BAD, line)),
            Some('+') => format!("    {}", paint(GOOD, line)),
            _ => format!("    {line}"),
        }));
    }
    lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

/// "3 passed, 1 failed"
pub(crate) fn summary(verdicts: &[Verdict]) -> String {
    let passed = verdicts.iter().filter(|verdict| matches!(verdict.result, TestResult::Passed)).count();
    let blessed = verdicts.iter().filter(|verdict| matches!(verdict.result, TestResult::Blessed)).count();
    let failed = verdicts.len() - passed - blessed;
    let blessed = if blessed > 0 { format!(", {blessed} blessed") } else { String::new() };
    format!("\n{passed} passed{blessed}, {failed} failed\n")
}
