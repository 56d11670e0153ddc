//! A program, and what is expected of it.

use std::fs::File;
use std::path::Path;

use rightmost_diagnostics::{ReadError, Source, escape};

use super::discover::{Program, file_name};
use super::front_end::Tokens;
use super::marks::Marks;
use super::part::Part;
use super::strictness::Strictness;
use super::verdict::TestResult;

pub(crate) struct Case {
    pub(crate) program: Program,
    pub(crate) source: Source,
    /// The golden files that there are.
    golden: Vec<(Part, Source)>,
}

impl Case {
    pub(crate) fn read(program: &Program, parts: &[Part]) -> Result<Self, TestResult> {
        let typed = Source::read(&program.path).map_err(|error| unreadable(&program.path, &error))?;
        // Neither the way to the file nor its line ends may show in the results.
        let source = Source::new(file_name(&program.path), typed.text().replace("\r\n", "\n"));
        let mut golden = Vec::new();
        for &part in parts {
            let path = program.companion(part.ending());
            match Source::read(&path) {
                Ok(file) => golden.push((part, file)),
                Err(error) if error.is_missing() => {}
                Err(error) => return Err(unreadable(&path, &error)),
            }
        }
        Ok(Self { program: program.clone(), source, golden })
    }

    pub(super) fn expected(&self, part: Part) -> Option<&str> {
        self.golden.iter().find(|(own, _)| *own == part).map(|(_, file)| file.text())
    }

    pub(super) fn has_golden_file(&self) -> bool {
        !self.golden.is_empty()
    }

    /// The name of a golden file, fit to print.
    pub(super) fn name_of(&self, part: Part) -> String {
        format!("{}.{}", escape(self.source.name()), part.ending())
    }

    /// Why no compiler could pass this test, or be judged by it, if that is so.
    pub(crate) fn fault(&self, strictness: Strictness, tokens: Tokens) -> Option<String> {
        let marks = Marks::find(&self.source, None);
        if let Some(problem) = marks.malformed.first() {
            Some(problem.headline.clone())
        } else if strictness > Strictness::Tree {
            None
        } else if !self.has_golden_file() {
            let advice = "nothing is expected of it; `rightmost test --bless` writes its files";
            marks.pins.is_empty().then(|| advice.to_owned())
        } else {
            let advice = "it has no `.tokens` file; `rightmost test --tokens --bless` writes one";
            (tokens == Tokens::Everywhere && self.expected(Part::Tokens).is_none()).then(|| advice.to_owned())
        }
    }
}

/// A file that opens but is no text is a fault of its own test, and not of the run.
fn unreadable(path: &Path, error: &ReadError) -> TestResult {
    if path.is_file() && File::open(path).is_ok() {
        TestResult::stopped(error.to_string())
    } else {
        TestResult::Broken(error.to_string())
    }
}
