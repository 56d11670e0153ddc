//! Opening the grammar that the user names, and the methods that can be asked of it.

use std::path::Path;

use clap::ValueEnum;
use rightmost_diagnostics::{Root, Source, listed};
use rightmost_parsergen::{Definition, InvalidGrammar, LoadError, Loader, lr};

use crate::files;
use crate::outcome::Failure;

/// A parsing method, as `--method` spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Method {
    #[value(aliases = ["LL1", "LL(1)", "ll(1)"])]
    Ll1,
    #[value(aliases = ["LR0", "LR(0)", "lr(0)"])]
    Lr0,
    #[value(aliases = ["SLR", "SLR(1)", "slr(1)", "slr1"])]
    Slr,
    #[value(aliases = ["LALR", "LALR(1)", "lalr(1)", "lalr1"])]
    Lalr,
    #[value(aliases = ["LR1", "LR(1)", "lr(1)", "clr", "CLR"])]
    Lr1,
}

impl Method {
    pub(crate) fn lr(self) -> Option<lr::Method> {
        match self {
            Method::Ll1 => None,
            Method::Lr0 => Some(lr::Method::Lr0),
            Method::Slr => Some(lr::Method::Slr),
            Method::Lalr => Some(lr::Method::Lalr),
            Method::Lr1 => Some(lr::Method::Lr1),
        }
    }
}

/// A built-in grammar by its name, a file by its path, or standard input by `-`.
pub(crate) fn open(name_or_path: &Path) -> Result<Definition, Failure> {
    open_within(name_or_path, None)
}

/// The same, with no `%extends` that leads out of `root`.
pub(crate) fn open_within(name_or_path: &Path, root: Option<&Root>) -> Result<Definition, Failure> {
    let loader = root.into_iter().fold(Loader::new().built_ins(rightmost_frontend::BUILT_IN), Loader::root);
    if files::is_standard_stream(name_or_path) {
        return Ok(loader.load(files::read(name_or_path)?, Path::new("."))?);
    }
    loader.open(name_or_path).map_err(|error| match error {
        LoadError::Invalid(invalid) => invalid.into(),
        LoadError::Unreadable(error) if error.is_missing() && name_or_path.extension().is_none() => {
            let names: Vec<_> = rightmost_frontend::BUILT_IN.iter().map(|(name, _)| format!("`{name}`")).collect();
            Failure::Message(format!("{error}; the built-in grammars are {}", listed(&names, "and")))
        }
        other => Failure::Message(other.to_string()),
    })
}

/// A grammar in hand, which is never taken for the name of a built-in one.
pub(crate) fn load_within(source: Source, folder: &Path, root: &Root) -> Result<Definition, Failure> {
    Ok(Loader::new().built_ins(rightmost_frontend::BUILT_IN).root(root).load(source, folder)?)
}

impl From<InvalidGrammar> for Failure {
    fn from(invalid: InvalidGrammar) -> Self {
        Failure::Invalid { sources: invalid.sources().to_vec(), diagnostics: invalid.diagnostics().to_vec() }
    }
}
