//! The difference between what was expected and what came.

use rightmost_diagnostics::{clipped, escape};
use similar::{Algorithm, capture_diff_slices, group_diff_ops};

pub(super) const CONTEXT: usize = 3;
/// How many lines of each text are compared, from their first difference on. The comparison can be quadratic.
const MAX_COMPARED: usize = 2000;
const MAX_SHOWN: usize = 200;
/// The most characters of one line that are shown.
const MAX_WIDTH: usize = 1000;

/// The lines of a text, without line ends, blanks at their ends, and blank lines at its end: editors change these.
pub(super) fn significant_lines(text: &str) -> Vec<&str> {
    text.trim_end().lines().map(str::trim_end).collect()
}

/// A line of any length and content, fit to print.
pub(crate) fn shown(line: &str) -> String {
    escape(&clipped(line, MAX_WIDTH)).into_owned()
}

/// Lines that start with `-` were expected, and lines that start with `+` came instead.
pub(super) fn diff(expected: &[&str], actual: &[&str]) -> Vec<String> {
    let alike = expected.iter().zip(actual).take_while(|(old, new)| old == new).count();
    let start = alike.saturating_sub(CONTEXT);
    let [old, new] = [expected, actual].map(|lines| &lines[start..lines.len().min(start + MAX_COMPARED)]);
    let mut lines = Vec::new();
    for hunk in group_diff_ops(capture_diff_slices(Algorithm::Myers, old, new), CONTEXT) {
        lines.push(format!("@@ line {} @@", start + hunk[0].old_range().start + 1));
        let changes = hunk.iter().flat_map(|operation| operation.iter_changes(old, new));
        lines.extend(changes.map(|change| format!("{}{}", change.tag(), shown(change.value()))));
    }
    if lines.len() > MAX_SHOWN || expected.len().max(actual.len()) > start + MAX_COMPARED {
        lines.truncate(MAX_SHOWN);
        lines.push("@@ the rest is not shown @@".to_owned());
    }
    lines
}
