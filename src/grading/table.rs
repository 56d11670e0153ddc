//! Scores and feedback for people.

use rightmost_diagnostics::{escape, listed};
use unicode_width::UnicodeWidthStr;

use super::sheet::Sheet;

/// The most failed tests that a row names.
const MAX_NAMED: usize = 3;

/// A row for each submission.
pub(crate) fn table(sheets: &[Sheet]) -> String {
    let row = |sheet: &Sheet| [escape(&sheet.submission).into_owned(), fraction(sheet), remark(sheet)];
    let header = ["Submission", "Score", "Failed"].map(str::to_owned);
    let rows: Vec<_> = [header].into_iter().chain(sheets.iter().map(row)).collect();
    let [name_width, score_width] = [0, 1].map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
    let line = |[name, score, remark]: &[String; 3]| {
        let padding = " ".repeat(name_width - name.width());
        format!("{name}{padding}  {score:>score_width$}  {remark}").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// What went wrong in each submission.
pub(crate) fn letters(sheets: &[Sheet]) -> String {
    let mut lines = Vec::new();
    for sheet in sheets.iter().filter(|sheet| sheet.tests.iter().any(|test| !test.is_passed)) {
        if sheets.len() > 1 {
            lines.extend([String::new(), format!("== {}: {}", escape(&sheet.submission), fraction(sheet))]);
        }
        let feedback = sheet.feedback();
        if !feedback.is_empty() {
            lines.push(String::new());
            lines.extend(feedback);
        }
        for test in sheet.tests.iter().filter(|test| !test.is_passed) {
            if sheet.refusal.is_none() || !test.feedback.is_empty() {
                lines.extend([String::new(), format!("FAILED  {} (0/{})", escape(&test.name), test.weight)]);
                lines.extend(test.feedback.iter().map(|line| format!("  {line}")));
            }
        }
    }
    lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

fn fraction(sheet: &Sheet) -> String {
    format!("{}/{}", sheet.score(), sheet.max_score())
}

fn remark(sheet: &Sheet) -> String {
    if let Some(reason) = sheet.reason() {
        return format!("all: {reason}");
    }
    let mut failed = sheet.tests.iter().filter(|test| !test.is_passed);
    let mut names: Vec<_> = failed.by_ref().take(MAX_NAMED).map(|test| escape(&test.name).into_owned()).collect();
    names.extend(Some(failed.count()).filter(|&more| more > 0).map(|more| format!("{more} more")));
    listed(&names, "and")
}
