//! The instructor's side, read and checked once. A fault here stops the run, so that no student pays for it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::slice;
use std::sync::Arc;
use std::time::Duration;

use rightmost_diagnostics::Root;

use super::weights::{self, Weights};
use crate::console::Console;
use crate::golden::{Case, Program, Suite};
use crate::headers::Headers;
use crate::language::Need;
use crate::outcome::Failure;
use crate::test_flags::TestFlags;

/// Budgets of steps end all work on a grammar far sooner. This is for what they cannot see, such as a read that blocks.
const GRAMMAR_TIMEOUT: Duration = Duration::from_secs(60);

pub(crate) struct Assignment {
    pub(super) flags: TestFlags,
    /// The hidden ones last, so that their places tell nothing of their names.
    pub(super) cases: Vec<Case>,
    pub(super) weights: Weights,
    /// The files, such as headers, that programs may need.
    pub(super) others: Arc<[Program]>,
    pub(super) need: Need,
    pub(super) headers: Headers,
    /// The canonical paths of the programs and of all that is expected of them.
    pub(super) test_files: BTreeSet<PathBuf>,
    /// Those of the submissions, but for any link.
    pub(super) submissions: BTreeSet<PathBuf>,
}

impl Assignment {
    pub(crate) fn read(
        tests: &Path,
        submissions: &[PathBuf],
        flags: TestFlags,
        console: &Console,
    ) -> Result<Self, Failure> {
        if tests.is_file() {
            let name = tests.display();
            return Err(Failure::Message(format!("the first argument is the folder of tests, and `{name}` is a file")));
        }
        let suite = flags.prepare(slice::from_ref(&tests.to_owned()), console)?;
        let mut programs = flags.select(&suite)?;
        programs.sort_by_key(Program::is_hidden);
        let cases = programs.iter().map(|program| read_case(program, &flags)).collect::<Result<_, _>>()?;

        let Suite { programs: all, mut others } = suite;
        others.retain(|file| file.name != weights::FILE_NAME);
        let weights_path = tests.join(weights::FILE_NAME);
        let names: Vec<&str> = all.iter().map(|program| program.name.as_str()).collect();
        let weights = Weights::read(&weights_path, &names)?;

        let hidden = all.iter().filter(|program| program.is_hidden()).map(|program| program.path.clone());
        let withheld = canonical(all.iter().flat_map(Program::companions).chain(hidden).chain([weights_path]));
        let test_files = &withheld | &canonical(all.iter().map(|program| program.path.clone()));
        let root = flags.language.root()?.or_else(|| Root::new(tests).ok());
        let roots = root.into_iter().chain(flags.language.include_folders().iter().flat_map(Root::new));
        Ok(Self {
            cases,
            weights,
            others: others.into(),
            need: flags.need(&programs),
            headers: Headers::within(roots).withholding(Arc::new(withheld)),
            test_files,
            submissions: canonical(submissions.iter().filter(|path| !is_link(path)).cloned()),
            flags,
        })
    }

    /// Whether the path is that of a test or a submission.
    pub(crate) fn is_input(&self, path: &Path) -> bool {
        path.canonicalize().is_ok_and(|path| self.test_files.contains(&path) || self.submissions.contains(&path))
    }

    pub(super) fn grammar_timeout(&self) -> Option<Duration> {
        self.flags.timeout.or(Some(GRAMMAR_TIMEOUT))
    }
}

fn read_case(program: &Program, flags: &TestFlags) -> Result<Case, Failure> {
    let fault = match Case::read(program, flags.parts()) {
        Ok(case) => match case.fault(flags.strictness) {
            None => return Ok(case),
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
