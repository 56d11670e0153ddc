//! What a compiler's flags would say: where headers are, which macros are defined, and how strict to be.

use std::path::PathBuf;

use rightmost_diagnostics::{Diagnostic, Severity, Span};
use rightmost_runtime::Parser;

use crate::codes;

/// A shorter text gains too little from a second thread, or from being checked in pieces.
pub(crate) const LONG_TEXT: usize = 1 << 20;

/// Whose verdict to give.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Standard {
    /// That of `gcc -std=c17 -pedantic-errors`.
    #[default]
    C17,
    /// That of plain `gcc` 12.
    Gnu17,
}

/// How to read a program.
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(crate) standard: Standard,
    pub(crate) folders: Vec<PathBuf>,
    pub(crate) definitions: Vec<Definition>,
    pub(crate) max_errors: usize,
    pub(crate) start: Option<String>,
    pub(crate) threads: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum Definition {
    Define { name: String, text: String },
    Undefine(String),
}

impl Default for Options {
    fn default() -> Self {
        let (standard, folders, definitions, start) = Default::default();
        Self { standard, folders, definitions, max_errors: Parser::DEFAULT_MAX_ERRORS, start, threads: 1 }
    }
}

impl Options {
    /// `--std`
    pub fn standard(self, standard: Standard) -> Self {
        Self { standard, ..self }
    }

    /// `-I`: adds a folder to look for headers in.
    pub fn include_folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.folders.push(folder.into());
        self
    }

    /// `-D`: defines a macro, given as `NAME`, `NAME=TEXT` or `NAME(PARAMS)=TEXT`. Only the first line counts.
    pub fn define(mut self, definition: &str) -> Self {
        let definition = first_line(definition);
        let (name, text) = definition.split_once('=').unwrap_or((definition, "1"));
        self.definitions.push(Definition::Define { name: name.to_owned(), text: text.to_owned() });
        self
    }

    /// `-U`: undoes a definition, or a predefined macro.
    pub fn undefine(mut self, name: &str) -> Self {
        self.definitions.push(Definition::Undefine(first_line(name).to_owned()));
        self
    }

    /// Stops reporting after this many errors, at least one.
    pub fn max_errors(self, max_errors: usize) -> Self {
        Self { max_errors: max_errors.max(1), ..self }
    }

    /// Lets a long program keep up to this many threads busy, the caller's among them. The default is one.
    ///
    /// The preprocessor and [`Dialect::check`](crate::Dialect::check) have use for two.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Parses from another of the grammar's start symbols, if it has one of that name. Only syntax is then checked.
    pub fn start(self, symbol: impl Into<String>) -> Self {
        Self { start: Some(symbol.into()), ..self }
    }

    /// Whether a second thread is allowed, and a text is long enough to repay it.
    pub(crate) fn has_thread_for(&self, text: &str) -> bool {
        self.threads > 1 && text.len() >= LONG_TEXT
    }
}

fn first_line(text: &str) -> &str {
    text.split(['\n', '\r']).next().unwrap_or_default()
}

/// How plain gcc takes something that C17 forbids.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Leeway {
    Silent,
    Warning,
}

impl Standard {
    /// What is left of such an error.
    pub(crate) fn verdict(self, leeway: Leeway, mut error: Diagnostic) -> Option<Diagnostic> {
        if self == Standard::Gnu17 {
            (error.code, error.severity) = (codes::DOUBTFUL_C, Severity::Warning);
        }
        (self == Standard::C17 || leeway == Leeway::Warning).then_some(error)
    }
}

/// The error for a form that only GNU C has.
pub(crate) fn gnu_form(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(codes::GNU_FORM, span, format!("C17 does not allow {what}")).with_note(GNU_NOTE)
}

pub(crate) const GNU_NOTE: &str = "gcc does, unless it is strict; so does `--std gnu17`";

/// The diagnostics up to the first error that is one too many. Warnings do not count.
pub(crate) fn within_limit(diagnostics: impl IntoIterator<Item = Diagnostic>, max_errors: usize) -> Vec<Diagnostic> {
    let mut errors = 0;
    let is_within = |diagnostic: &Diagnostic| {
        errors += usize::from(diagnostic.is_error());
        errors <= max_errors
    };
    diagnostics.into_iter().take_while(is_within).collect()
}
