//! Running one program against its expectations.

use std::fs;
use std::path::{Path, PathBuf};

use rightmost_diagnostics::{Color, Format, Source, escape, render};
use rightmost_runtime::dump;

use super::diff::{diff, significant_lines};
use super::discover::{DIAGNOSTICS, Program, TREE};
use super::marks::Marks;
use super::verdict::{Problem, TestResult, Verdict};
use crate::chosen::{Chosen, Depth, Findings, Includes, Parsed};
use crate::files;
use crate::outcome::Failure;

pub(crate) struct Runner {
    pub(crate) chosen: Chosen,
    pub(crate) depth: Depth,
    pub(crate) is_blessing: bool,
}

/// One of a program's two outputs, and the file that it should equal.
struct Output {
    /// "tree"
    what: &'static str,
    path: PathBuf,
    expected: Option<Source>,
    actual: String,
}

impl Runner {
    pub(crate) fn run(&self, program: &Program) -> Verdict {
        let result = self.judge(program).unwrap_or_else(|failure| {
            TestResult::Broken(if let Failure::Message(message) = failure { message } else { String::new() })
        });
        Verdict { name: program.name.clone(), result }
    }

    fn judge(&self, program: &Program) -> Result<TestResult, Failure> {
        // Neither the way to the file nor its line ends may show in the results.
        let text = Source::read(&program.path)?.text().replace("\r\n", "\n");
        let source = Source::new(file_name(&program.path), text);
        let dumped = |parsed: Parsed<'_>| dump::to_string(parsed.tree.root(), dump::Format::Tree);
        let (Findings { sources, diagnostics }, tree) =
            self.chosen.parse(source, &program.path, self.depth, Includes::Hidden, dumped);
        let rendered = diagnostics.iter().map(|diagnostic| render(diagnostic, &sources, Format::Human, Color::Off));
        let outputs = [
            Output::new("diagnostics", program.expectation(DIAGNOSTICS), rendered.collect())?,
            Output::new("tree", program.expectation(TREE), tree)?,
        ];

        let marks = Marks::find(&sources[0], self.chosen.language());
        let has_only_marks = !marks.is_empty() && outputs.iter().all(|output| output.expected.is_none());
        let mut problems = marks.check(&diagnostics);
        if self.is_blessing && problems.is_empty() {
            return bless(&outputs);
        }
        if !self.is_blessing && !has_only_marks {
            problems.extend(outputs.iter().filter_map(Output::problem));
        }
        Ok(if problems.is_empty() { TestResult::Passed } else { TestResult::Failed(problems) })
    }
}

fn bless(outputs: &[Output]) -> Result<TestResult, Failure> {
    let mut result = TestResult::Passed;
    for Output { path, actual, .. } in outputs.iter().filter(|output| !output.is_as_expected()) {
        if actual.is_empty() {
            let cannot_remove = |error| Failure::Message(format!("cannot remove `{}`: {error}", path.display()));
            fs::remove_file(path).map_err(cannot_remove)?;
        } else {
            files::replace(path, &format!("{}\n", actual.trim_end()))?;
        }
        result = TestResult::Blessed;
    }
    Ok(result)
}

impl Output {
    fn new(what: &'static str, path: PathBuf, actual: String) -> Result<Self, Failure> {
        let expected = match Source::read(&path) {
            Err(error) if error.is_missing() => None,
            outcome => Some(outcome?),
        };
        Ok(Self { what, path, expected, actual })
    }

    /// No file expects no text.
    fn expected_lines(&self) -> Vec<&str> {
        significant_lines(self.expected.as_ref().map_or("", Source::text))
    }

    fn is_as_expected(&self) -> bool {
        self.expected_lines() == significant_lines(&self.actual)
    }

    fn problem(&self) -> Option<Problem> {
        if self.is_as_expected() {
            return None;
        }
        let (what, file) = (self.what, escape(&file_name(&self.path)).into_owned());
        let headline = match self.expected {
            Some(_) => format!("`{file}` (-) does not match the {what} (+)"),
            None => format!("`{file}` is missing; `--bless` writes the {what} there"),
        };
        // A whole new tree is no news, but new errors are.
        let is_shown = self.expected.is_some() || self.path.extension().is_some_and(|ending| ending == DIAGNOSTICS);
        let details =
            if is_shown { diff(&self.expected_lines(), &significant_lines(&self.actual)) } else { Vec::new() };
        Some(Problem { headline, details })
    }
}

pub(crate) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
