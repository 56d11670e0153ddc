//! What can be asked of a [`Pipeline`](crate::Pipeline), and what it gives.

use std::fmt;

use rightmost_diagnostics::{Diagnostic, Location, Source, Span, TextMap};
use rightmost_frontend::{Analysis, Program};
use rightmost_runtime::dump::Annotate;
use rightmost_runtime::{Lowered, Tree};

/// How far to look for errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Depth {
    /// Those of the preprocessor, the lexer and the parser.
    Syntax,
    /// Names, control flow and types too, if the language is C.
    Meaning,
}

/// Which tree of a program to read.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct View {
    pub(crate) depth: Depth,
    pub(crate) has_includes: bool,
    pub(crate) is_lowered: bool,
    pub(crate) has_analysis: bool,
    pub(crate) trusts_repairs: bool,
}

impl View {
    /// The tree of the user's own file.
    pub fn new(depth: Depth) -> Self {
        Self { depth, has_includes: false, is_lowered: false, has_analysis: false, trusts_repairs: false }
    }

    /// Keeps what the program's headers gave.
    pub fn with_includes(self) -> Self {
        Self { has_includes: true, ..self }
    }

    /// Takes the tree in the base language, with each construct replaced by its meaning.
    pub fn lowered(self) -> Self {
        Self { is_lowered: true, ..self }
    }

    /// Keeps the names and types, if the language is C. The depth becomes [`Depth::Meaning`].
    pub fn with_analysis(self) -> Self {
        Self { has_analysis: true, depth: Depth::Meaning, ..self }
    }

    /// The same for an editor, with no diagnostics. The checker says nothing of a name that stands near a syntax error,
    /// and there an editor is better served by a guess.
    #[doc(hidden)]
    pub fn with_guessed_analysis(self) -> Self {
        Self { trusts_repairs: true, ..self.with_analysis() }
    }
}

/// Diagnostics, and the files that they point into.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Findings {
    /// The user's file first, by [`FileId`](rightmost_diagnostics::FileId).
    pub sources: Vec<Source>,
    /// The errors and warnings, in order.
    pub diagnostics: Vec<Diagnostic>,
}

impl Findings {
    #[doc(hidden)]
    pub fn new(sources: Vec<Source>, diagnostics: Vec<Diagnostic>) -> Self {
        Self { sources, diagnostics }
    }
}

impl From<&Lowered> for Findings {
    fn from(lowered: &Lowered) -> Self {
        Self::new(lowered.sources().to_vec(), lowered.diagnostics().to_vec())
    }
}

/// A program that has been read. See [`Pipeline::read`](crate::Pipeline::read).
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub(crate) tree: &'a Tree<'a>,
    pub(crate) map: Option<&'a TextMap>,
    pub(crate) sources: &'a [Source],
    pub(crate) diagnostics: &'a [Diagnostic],
    pub(crate) analysis: Option<(&'a Analysis, Annotate<'a>)>,
    pub(crate) program: Option<&'a Program<'a>>,
}

impl<'a> Reading<'a> {
    /// The tree, repaired where the program has errors.
    pub fn tree(self) -> &'a Tree<'a> {
        self.tree
    }

    /// From the tree's text to the files. `None` if that text is the first source.
    pub fn map(self) -> Option<&'a TextMap> {
        self.map
    }

    /// What the user typed for a span of the tree or of the analysis.
    pub fn locate(self, span: Span) -> Location {
        self.map.map_or(span.into(), |map| map.locate(span))
    }

    /// The user's file, and then the others that were read.
    pub fn sources(self) -> &'a [Source] {
        self.sources
    }

    /// The errors and warnings, at their places in those files.
    pub fn diagnostics(self) -> &'a [Diagnostic] {
        self.diagnostics
    }

    /// The names and types, if the view [asks for them](View::with_analysis) and the language is C.
    pub fn analysis(self) -> Option<&'a Analysis> {
        self.analysis.map(|(analysis, _)| analysis)
    }

    /// What `ast --types` says of each node, if there is an analysis. A construct has the facts of its meaning.
    #[doc(hidden)]
    pub fn annotations(self) -> Option<Annotate<'a>> {
        self.analysis.map(|(_, annotate)| annotate)
    }

    /// `None` unless the language has a preprocessor.
    #[doc(hidden)]
    pub fn program(self) -> Option<&'a Program<'a>> {
        self.program
    }
}

impl fmt::Debug for Reading<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Reading").field("tree", self.tree).finish_non_exhaustive()
    }
}
