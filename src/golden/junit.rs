//! Results for autograders, as JUnit XML. It holds no times, so equal results give equal files.

use rightmost_diagnostics::escape;

use super::verdict::{Problem, TestResult, Verdict};
use crate::outcome::Status;

pub(crate) fn junit_report(verdicts: &[Verdict]) -> String {
    let count = |status| verdicts.iter().filter(|verdict| verdict.status() == status).count();
    let (tests, failures, errors) = (verdicts.len(), count(Status::InputHasErrors), count(Status::CannotRun));
    let counts = format!(r#"tests="{tests}" failures="{failures}" errors="{errors}""#);
    let cases: String = verdicts.iter().map(test_case).collect();
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<testsuites {counts}>
  <testsuite name="rightmost" {counts} skipped="0">
{cases}  </testsuite>
</testsuites>
"#
    )
}

fn test_case(verdict: &Verdict) -> String {
    let opening = format!(r#"    <testcase classname="rightmost" name="{}""#, xml(&verdict.name));
    let body = match &verdict.result {
        TestResult::Passed | TestResult::Blessed => return format!("{opening}/>\n"),
        TestResult::Broken(message) => format!(r#"<error message="{}"/>"#, xml(message)),
        TestResult::Failed(_) | TestResult::Stopped(_) => {
            let problems = verdict.result.problems();
            let lines =
                problems.iter().flat_map(|Problem { headline, details }| std::iter::once(headline).chain(details));
            let text = lines.map(|line| xml(line)).collect::<Vec<_>>().join("\n");
            format!(r#"<failure message="{}">{text}</failure>"#, xml(&problems[0].headline))
        }
    };
    format!("{opening}>\n      {body}\n    </testcase>\n")
}

/// XML cannot hold control characters even as references, so they are spelt out first.
fn xml(text: &str) -> String {
    escape(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
