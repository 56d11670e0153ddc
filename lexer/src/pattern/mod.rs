//! Patterns: regular expressions as written, read into the tree that Thompson's construction walks.

mod expr;
mod read;
mod references;
mod refusals;
mod scan;
mod surrogates;

use std::collections::BTreeMap;
use std::sync::Arc;

use rightmost_diagnostics::{Diagnostic, Location, Span};

pub(crate) use expr::{Expr, ExprKind};

/// Whether a literal tells upper case from lower.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    /// `begin` matches only `begin`.
    Sensitive,
    /// `begin` also matches `BEGIN` and `Begin`. An ASCII letter matches only ASCII letters.
    Blind,
}

/// A regular expression, and the place where it was written.
#[derive(Clone, Debug)]
pub struct Pattern {
    expr: Arc<Expr>,
    location: Location,
}

impl Pattern {
    /// Reads `text`, in which `{name}` stands for one of the `definitions`.
    ///
    /// `location` is where `text` stands, without the slashes around it, so that an error can point inside it.
    pub fn parse(text: &str, location: Location, definitions: &Definitions) -> Result<Pattern, Diagnostic> {
        Ok(Pattern { expr: read::read(text, location, &definitions.named)?, location })
    }

    /// The offset of the slash that ends the pattern with which `text` starts: the first that is neither escaped nor in
    /// a class.
    pub fn find_closing_slash(text: &str) -> Option<usize> {
        scan::bare_characters(text).find(|&(_, character)| character == '/').map(|(offset, _)| offset)
    }

    /// The pattern that matches just `text`. Give it a place with [`Pattern::at`].
    pub fn literal(text: &str, case: Case) -> Pattern {
        let characters = text.chars().map(|character| match case {
            Case::Sensitive => Expr::new(ExprKind::Class(character.into())),
            Case::Blind => Expr::new(ExprKind::Class(expr::either_case(character))),
        });
        Pattern { expr: Expr::new(ExprKind::Sequence(characters.collect())), location: Span::default().into() }
    }

    /// The pattern that matches this one and then `next`, at this one's place.
    #[must_use]
    #[doc(hidden)]
    pub fn then(&self, next: &Pattern) -> Pattern {
        Pattern {
            expr: Expr::new(ExprKind::Sequence(vec![self.expr.clone(), next.expr.clone()])),
            location: self.location,
        }
    }

    /// Sets the place that errors about the whole pattern point at.
    #[must_use]
    pub fn at(self, location: Location) -> Pattern {
        Pattern { location, ..self }
    }

    /// The place that errors about the whole pattern point at.
    pub fn location(&self) -> Location {
        self.location
    }

    /// Whether the pattern matches the empty string. A named pattern may; a lexer rule may not.
    pub fn matches_empty(&self) -> bool {
        self.expr.matches_empty
    }

    pub(crate) fn expr(&self) -> &Expr {
        &self.expr
    }
}

/// Named patterns. A pattern can use only those defined before it is read, so none can refer to itself.
#[derive(Clone, Debug, Default)]
pub struct Definitions {
    named: BTreeMap<String, Arc<Expr>>,
}

impl Definitions {
    /// No named patterns.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes `{name}` stand for `pattern` from now on.
    pub fn define(&mut self, name: impl Into<String>, pattern: Pattern) {
        self.named.insert(name.into(), pattern.expr);
    }

    /// Whether `name` is defined.
    pub fn contains(&self, name: &str) -> bool {
        self.named.contains_key(name)
    }
}
