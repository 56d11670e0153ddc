//! Scores and feedback for scripts, and for Gradescope.

use rightmost_diagnostics::{escape, escape_json};
use serde_json::{Value, json};

use super::sheet::{Entry, Sheet};

pub(crate) fn json(sheets: &[Sheet]) -> String {
    let test = |test: &Entry| {
        json!({
            "name": test.name,
            "score": Value::from(test.score()),
            "max_score": Value::from(test.weight),
            "passed": test.is_passed,
            "hidden": test.is_hidden,
            "feedback": test.feedback.join("\n"),
        })
    };
    let sheet = |sheet: &Sheet| {
        json!({
            "submission": sheet.submission,
            "score": Value::from(sheet.score()),
            "max_score": Value::from(sheet.max_score()),
            "reason": sheet.reason(),
            "feedback": sheet.feedback().join("\n"),
            "tests": sheet.tests.iter().map(test).collect::<Value>(),
        })
    };
    written(&sheets.iter().map(sheet).collect())
}

/// A `results.json`, by <https://gradescope-autograders.readthedocs.io/en/latest/specs/>.
pub(crate) fn gradescope(sheet: &Sheet) -> String {
    let test = |test: &Entry| {
        let output = match sheet.reason() {
            Some(reason) if test.feedback.is_empty() => reason.to_owned(),
            _ => test.feedback.join("\n"),
        };
        json!({
            "name": escape(&test.name),
            "score": Value::from(test.score()),
            "max_score": Value::from(test.weight),
            "status": if test.is_passed { "passed" } else { "failed" },
            "output": output,
            "visibility": if test.is_hidden { "after_published" } else { "visible" },
        })
    };
    written(&json!({
        "score": Value::from(sheet.score()),
        "output": sheet.feedback().join("\n"),
        // Unless told, Gradescope reads `output` as HTML.
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "stdout_visibility": "hidden",
        "tests": sheet.tests.iter().map(test).collect::<Value>(),
    }))
}

fn written(value: &Value) -> String {
    format!("{}\n", escape_json(&format!("{value:#}")))
}
