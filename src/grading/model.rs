//! The model answer, and the one more test that it gives.

use std::path::{Path, PathBuf};

use clap::Args;
use rightmost_diagnostics::Source;
use rightmost_parsergen::Definition;
use rightmost_parsergen::compare::{Options, Side, Verdict, compare};
use rightmost_reports::{ComparisonView, DocumentFormat, GrammarView};

use super::scanner::Scanner;
use crate::console::Console;
use crate::golden::Problem;
use crate::grammars::NotationArgs;
use crate::outcome::Failure;

/// The test's name, in results and in the file of weights.
pub(super) const TEST_NAME: &str = "compare";

#[derive(Args, Debug)]
pub(crate) struct ModelFlags {
    /// Add the test `compare`, which fails if some text tells a submission from this grammar
    #[arg(long, value_name = "GRAMMAR", conflicts_with = "run")]
    model: Option<PathBuf>,
    /// In `compare`, count grouping even where a grammar has no kinds, as a yacc file has none
    #[arg(long, requires = "model")]
    trees: bool,
}

pub(super) struct Model {
    definition: Definition,
    options: Options,
    /// Canonical; `None` for a built-in grammar.
    path: Option<PathBuf>,
    scanner: Option<PathBuf>,
}

impl Model {
    pub(super) fn open(
        flags: &ModelFlags,
        notation: &NotationArgs,
        scanner: Option<&Scanner>,
        console: &Console,
    ) -> Result<Option<Self>, Failure> {
        let Some(name_or_path) = &flags.model else { return Ok(None) };
        let mut definition = notation.open(name_or_path, None)?;
        let mut scanner = scanner.filter(|_| !definition.has_lexer()).map(|scanner| scanner.path_for(name_or_path));
        if let Some(absent) = scanner.take_if(|path| !path.exists()) {
            let remark = format!("the model has no `{}`, so `compare` leaves the scanners out", absent.display());
            console.print(&console.render_remark(&remark));
        }
        if let Some(path) = &scanner {
            definition = definition.with_scanner(Source::read(path)?)?;
        }
        let mut options = Options::default();
        options.trees = flags.trees;
        // Any fault that a comparison finds in the model is for the instructor to see.
        compare(&definition, &definition, options)?;
        let path = Path::new(definition.sources()[0].name()).canonicalize().ok();
        Ok(Some(Self { definition, options, path, scanner }))
    }

    pub(super) fn files(&self) -> impl Iterator<Item = PathBuf> {
        self.path.iter().chain(&self.scanner).cloned()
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
        let comparison = match compare(&self.definition, answer, self.options) {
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
