//! Which scanner `--lexer` gives to a grammar that has no lexer of its own.

use std::path::{Path, PathBuf};

use rightmost_diagnostics::Source;

use crate::outcome::Failure;

pub(super) enum Scanner {
    /// Each grammar has its own, at this path from the grammar's folder.
    Beside(PathBuf),
    /// The instructor's, for all.
    Shared(PathBuf, Source),
}

impl Scanner {
    pub(super) fn named(path: &Path) -> Result<Self, Failure> {
        let owned = path.to_owned();
        Ok(if path.is_absolute() { Self::Shared(owned, Source::read(path)?) } else { Self::Beside(owned) })
    }

    pub(super) fn path_for(&self, grammar: &Path) -> PathBuf {
        match self {
            Self::Beside(path) => grammar.with_file_name("").join(path),
            Self::Shared(path, _) => path.clone(),
        }
    }
}
