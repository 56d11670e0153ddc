//! Compiling a grammar from a `build.rs`. This is the one place where the library prints: cargo reads those lines.

use std::path::{Path, PathBuf};
use std::{env, fmt, fs, io};

use rightmost_diagnostics::{Color, Format, Source, render};

use crate::chain::load::{LoadError, Loader};
use crate::chain::lr::Method;
use crate::chain::rust::generate;

/// Compiles `NAME.grammar` to `NAME.rs` in `OUT_DIR`, with `_` for each `-`.
///
/// Cargo is told to run the script again when the grammar or a base changes, and is given any warnings.
pub fn build(grammar: impl AsRef<Path>) -> Result<(), BuildError> {
    Build::new().run(grammar)
}

/// [`build`] with other settings.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Build<'b> {
    loader: Loader<'b>,
    method: Option<Method>,
    scanner: Option<&'b Path>,
}

/// A grammar could not be built. When `main` returns it, it prints as its diagnostics.
#[derive(thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The grammar cannot be read, or has errors.
    #[error(transparent)]
    Grammar(#[from] LoadError),
    /// Cargo did not run this program.
    #[error("`OUT_DIR` is not set: call this from a `build.rs`, or use `rightmost grammar generate`")]
    NotABuildScript,
    /// The module could not be written.
    #[error("cannot write `{}`: {}", .0.display(), .1)]
    Write(PathBuf, #[source] io::Error),
}

impl fmt::Debug for BuildError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "the parser was not generated\n{self}")
    }
}

impl Default for Build<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'b> Build<'b> {
    /// The grammar's [default method](Method::default_for), and no built-in grammars.
    pub fn new() -> Self {
        Self { loader: Loader::new(), method: None, scanner: None }
    }

    /// Sets the grammars that `%extends` can name, such as `rightmost_frontend::BUILT_IN`.
    pub fn built_ins(self, built_ins: &'b [(&'b str, &'b str)]) -> Self {
        Self { loader: self.loader.built_ins(built_ins), ..self }
    }

    /// Sets the LR method.
    pub fn method(self, method: Method) -> Self {
        Self { method: Some(method), ..self }
    }

    /// Sets the flex or ocamllex file that goes with a yacc or Menhir grammar.
    pub fn scanner(self, path: &'b (impl AsRef<Path> + ?Sized)) -> Self {
        Self { scanner: Some(path.as_ref()), ..self }
    }

    /// Does what [`build`] does.
    pub fn run(&self, grammar: impl AsRef<Path>) -> Result<(), BuildError> {
        let grammar = grammar.as_ref();
        let folder = env::var_os("OUT_DIR").ok_or(BuildError::NotABuildScript)?;
        let mut definition = self.loader.open(grammar)?;
        if let Some(path) = self.scanner {
            let source = Source::read(path).map_err(LoadError::from)?;
            definition = definition.with_scanner(source).map_err(LoadError::from)?;
        }
        for path in definition.sources().iter().map(Source::name).filter(|name| Path::new(name).is_file()) {
            println!("cargo::rerun-if-changed={path}");
        }
        let method = self.method.unwrap_or_else(|| Method::default_for(definition.grammar()));
        let compiled = definition.compile(method).map_err(LoadError::Invalid)?;
        for warning in &compiled.warnings {
            let text = render(warning, definition.sources(), Format::Human, Color::Off);
            text.trim_end().lines().for_each(|line| println!("cargo::warning={line}"));
        }
        let stem = grammar.file_stem().unwrap_or_default().to_string_lossy().replace('-', "_");
        let path = Path::new(&folder).join(stem + ".rs");
        fs::write(&path, generate(&definition, &compiled.tables)).map_err(|error| BuildError::Write(path, error))
    }
}
