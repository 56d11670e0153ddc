//! Opening the grammar that the user names, and the methods that can be asked of it.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use rightmost_diagnostics::{Root, Source, listed};
use rightmost_parsergen::{Definition, InvalidGrammar, LoadError, Loader, lr};
use rightmost_pipeline::GrammarFiles;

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

/// How to read a pasted grammar.
#[derive(Args, Debug)]
pub(crate) struct NotationArgs {
    /// In the textbook notation, read `[ ] { } ( ) ? * +` as EBNF
    #[arg(long)]
    ebnf: bool,
    /// In the textbook notation, read this symbol as ε
    #[arg(long, value_name = "SYMBOL", allow_hyphen_values = true)]
    epsilon: Option<String>,
}

/// How to read a grammar, and what goes with it.
#[derive(Args, Debug)]
pub(crate) struct ReadingArgs {
    /// The flex or ocamllex scanner that goes with a yacc or Menhir grammar
    #[arg(long = "lexer", value_name = "FILE")]
    pub(crate) scanner: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) notation: NotationArgs,
}

impl NotationArgs {
    /// A built-in grammar by its name, a file by its path, or standard input by `-`. No `%extends` may lead out of `root`.
    pub(crate) fn open(&self, name_or_path: &Path, root: Option<&Root>) -> Result<Definition, Failure> {
        if files::is_standard_stream(name_or_path) {
            return self.load(files::read(name_or_path)?, Path::new("."), root);
        }
        self.loader(root).open(name_or_path).map_err(|error| match error {
            LoadError::Invalid(invalid) => invalid.into(),
            LoadError::Unreadable(error) if error.is_missing() && name_or_path.extension().is_none() => {
                let names: Vec<_> = rightmost_frontend::BUILT_IN.iter().map(|(name, _)| format!("`{name}`")).collect();
                Failure::Message(format!("{error}; the built-in grammars are {}", listed(&names, "and")))
            }
            other => Failure::Message(other.to_string()),
        })
    }

    /// The same, with its scanner if it has one.
    pub(crate) fn open_with(&self, files: &GrammarFiles, root: Option<&Root>) -> Result<Definition, Failure> {
        let definition = self.open(&files.grammar, root)?;
        match &files.lexer {
            Some(_) if definition.has_lexer() => Err(Failure::Message(format!(
                "`--lexer` goes with a yacc, Menhir or textbook grammar, and `{}` has a lexer of its own",
                files.grammar.display()
            ))),
            Some(path) => Ok(definition.with_scanner(files::read(path)?)?),
            None => Ok(definition),
        }
    }

    /// A grammar in hand, which is never taken for the name of a built-in one.
    pub(crate) fn load(&self, source: Source, folder: &Path, root: Option<&Root>) -> Result<Definition, Failure> {
        Ok(self.loader(root).load(source, folder)?)
    }

    fn loader<'a>(&'a self, root: Option<&'a Root>) -> Loader<'a> {
        let loader = root.into_iter().fold(Loader::new().built_ins(rightmost_frontend::BUILT_IN), Loader::root);
        self.epsilon.as_deref().into_iter().fold(if self.ebnf { loader.ebnf() } else { loader }, Loader::epsilon)
    }
}

impl ReadingArgs {
    /// As [`NotationArgs::open`], with the scanner if one is named.
    pub(crate) fn open(&self, name_or_path: &Path, root: Option<&Root>) -> Result<Definition, Failure> {
        self.notation.open_with(&GrammarFiles::new(name_or_path, self.scanner.clone()), root)
    }
}

/// Fails if writing to a path would overwrite one of a grammar's files.
pub(crate) fn refuse_own_file(output: Option<&Path>, definition: &Definition) -> Result<(), Failure> {
    let is_own = |path: &&Path| definition.sources().iter().any(|it| files::is_same(Path::new(it.name()), path));
    match output.filter(is_own) {
        Some(path) => Err(Failure::Message(format!("cannot write `{}`: it is part of the grammar", path.display()))),
        None => Ok(()),
    }
}

impl From<InvalidGrammar> for Failure {
    fn from(invalid: InvalidGrammar) -> Self {
        Failure::Invalid { sources: invalid.sources().to_vec(), diagnostics: invalid.diagnostics().to_vec() }
    }
}
