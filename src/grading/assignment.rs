//! The instructor's side, read and checked once. A fault here stops the run, so that no student pays for it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::slice;
use std::sync::Arc;
use std::time::Duration;

use rightmost_diagnostics::Root;
use rightmost_pipeline::CSettings;

use super::model::{self, Model, ModelFlags};
use super::scanner::Scanner;
use super::weights::{self, Weights};
use crate::console::Console;
use crate::golden::{Case, Program, Suite};
use crate::headers::Headers;
use crate::language::Need;
use crate::outcome::Failure;
use crate::projects;
use crate::test_flags::TestFlags;

/// Budgets of steps end all work on a grammar far sooner. This is for what they cannot see, such as a read that blocks.
const GRAMMAR_TIMEOUT: Duration = Duration::from_secs(60);

pub(crate) struct Assignment {
    pub(super) flags: TestFlags,
    /// The hidden programs follow the others, so that their places tell nothing of their names.
    pub(super) tests: Vec<Test>,
    pub(super) model: Option<Model>,
    pub(super) scanner: Option<Scanner>,
    pub(super) weights: Weights,
    /// The files, such as headers, that programs may need.
    pub(super) others: Arc<[Program]>,
    pub(super) need: Need,
    pub(super) headers: Headers,
    /// Those of the tests' own `rightmost.toml`.
    pub(super) c_settings: CSettings,
    /// The canonical paths of the programs, what is expected of them, the weights and the model.
    pub(super) files: BTreeSet<PathBuf>,
    /// Those of the submissions, but for any link.
    pub(super) submissions: BTreeSet<PathBuf>,
}

pub(super) enum Test {
    Golden(Box<Case>),
    /// Against the model.
    Compare,
}

impl Test {
    pub(super) fn name(&self) -> &str {
        match self {
            Test::Golden(case) => &case.program.name,
            Test::Compare => model::TEST_NAME,
        }
    }

    pub(super) fn is_hidden(&self) -> bool {
        matches!(self, Test::Golden(case) if case.program.is_hidden())
    }
}

impl Assignment {
    pub(crate) fn read(
        folder: &Path,
        model: &ModelFlags,
        submissions: &[PathBuf],
        flags: TestFlags,
        console: &Console,
    ) -> Result<Self, Failure> {
        if folder.is_file() {
            let name = folder.display();
            return Err(Failure::Message(format!("the first argument is the folder of tests, and `{name}` is a file")));
        }
        if let Some(grammar) = flags.language.named_grammar().filter(|path| path.is_absolute()) {
            let name = grammar.display();
            return Err(Failure::Message(format!("`--grammar` is a path within each submission, and `{name}` is not")));
        }
        let suite = flags.prepare(slice::from_ref(&folder.to_owned()), console)?;
        let reading = flags.language.reading();
        let scanner = reading.scanner.as_deref().map(Scanner::named).transpose()?;
        let model = Model::open(model, &reading.notation, scanner.as_ref(), console)?;
        let compares = model.is_some() && flags.wants(model::TEST_NAME);
        let mut programs = flags.select(&suite).or_else(|none| if compares { Ok(Vec::new()) } else { Err(none) })?;
        programs.sort_by_key(Program::is_hidden);
        let golden = programs.iter().map(|program| read_test(program, &flags));
        let tests = golden.chain(compares.then_some(Ok(Test::Compare))).collect::<Result<_, _>>()?;

        let Suite { programs: all, mut others } = suite;
        others.retain(|file| file.name != weights::FILE_NAME);
        let weights_path = folder.join(weights::FILE_NAME);
        let names: Vec<&str> = all.iter().map(|program| program.name.as_str()).chain([model::TEST_NAME]).collect();
        let weights = Weights::read(&weights_path, &names)?;

        let hidden = all.iter().filter(|program| program.is_hidden()).map(|program| program.path.clone());
        let own = model.iter().flat_map(Model::files).chain([weights_path]);
        let withheld = canonical(all.iter().flat_map(Program::companions).chain(hidden).chain(own));
        let files = &withheld | &canonical(all.iter().map(|program| program.path.clone()));
        let root = flags.language.root()?.or_else(|| Root::new(folder).ok());
        let c_settings = projects::of_tests(folder, submissions, console)?.c().clone();
        let roots = root.into_iter().chain(flags.language.include_folders(&c_settings).into_iter().flat_map(Root::new));
        Ok(Self {
            tests,
            model,
            scanner,
            weights,
            others: others.into(),
            need: flags.need(&programs),
            headers: Headers::within(roots).withholding(Arc::new(withheld)),
            c_settings,
            files,
            submissions: canonical(submissions.iter().filter(|path| !is_link(path)).cloned()),
            flags,
        })
    }

    /// Whether the path is that of a submission, or of one of the assignment's files.
    pub(crate) fn is_input(&self, path: &Path) -> bool {
        path.canonicalize().is_ok_and(|path| self.files.contains(&path) || self.submissions.contains(&path))
    }

    pub(super) fn grammar_timeout(&self) -> Option<Duration> {
        self.flags.timeout.or(Some(GRAMMAR_TIMEOUT))
    }
}

fn read_test(program: &Program, flags: &TestFlags) -> Result<Test, Failure> {
    let fault = match Case::read(program, flags.parts()) {
        Ok(case) => match case.fault(flags.strictness, flags.tokens()) {
            None => return Ok(Test::Golden(Box::new(case))),
            Some(fault) => fault,
        },
        Err(result) => result.problems().into_iter().map(|problem| problem.headline).collect(),
    };
    Err(Failure::Message(format!("cannot grade by `{}`: {fault}", program.path.display())))
}

fn canonical(paths: impl Iterator<Item = PathBuf>) -> BTreeSet<PathBuf> {
    paths.filter_map(|path| path.canonicalize().ok()).collect()
}

/// The system would follow a link whose name is written with a closing `/`.
pub(super) fn is_link(path: &Path) -> bool {
    path.components().as_path().is_symlink()
}
