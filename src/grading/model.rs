//! The model answer, and the one more test that it gives.

use std::path::{Path, PathBuf};

use rightmost_diagnostics::Source;
use rightmost_parsergen::Definition;
use rightmost_parsergen::compare::{Options, Side, Verdict, compare};
use rightmost_reports::{ComparisonView, DocumentFormat, GrammarView};

use crate::golden::Problem;
use crate::grammars::NotationArgs;
use crate::outcome::Failure;

/// The test's name, in results and in the file of weights.
pub(super) const TEST_NAME: &str = "compare";

pub(super) struct Model {
    definition: Definition,
    /// Canonical; `None` for a built-in grammar.
    pub(super) path: Option<PathBuf>,
}

impl Model {
    pub(super) fn open(name_or_path: &Path, notation: &NotationArgs) -> Result<Self, Failure> {
        let definition = notation.open(name_or_path, None)?;
        // Any fault that a comparison finds in the model is for the instructor to see.
        compare(&definition, &definition, Options::default())?;
        Ok(Self { path: Path::new(definition.sources()[0].name()).canonicalize().ok(), definition })
    }

    /// Whether a base that a submission extends is the model, by whatever path.
    pub(super) fn is(&self, base: &Source) -> bool {
        match &self.path {
            Some(own) => Path::new(base.name()).canonicalize().is_ok_and(|path| path == *own),
            None => base.name() == self.definition.sources()[0].name(),
        }
    }

    /// How an answer differs, with none of the model's rules. It passes unless a text shows it to be wrong.
    pub(super) fn difference(&self, answer: &Definition) -> Option<Problem> {
        let comparison = match compare(&self.definition, answer, Options::default()) {
            Ok(comparison) => comparison,
            Err(invalid) => {
                let error = invalid.diagnostics().iter().find(|diagnostic| diagnostic.is_error());
                let cause = error.map_or("", |error| &error.message);
                return Some(Problem::new(format!("the grammars cannot be compared: {cause}")));
            }
        };
        let Verdict::Different(difference) = comparison.verdict() else { return None };
        let view = ComparisonView::new(&comparison, &self.definition, answer).without_rules_of(Side::First);
        let text = view.document().write(DocumentFormat::Text);
        let details = text.lines().skip(1).filter(|line| !line.is_empty()).map(str::to_owned).collect();
        Some(Problem { details, ..Problem::new(difference.summary().to_owned()) })
    }
}
