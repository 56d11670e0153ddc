//! Menhir's rules as they are written, less their actions and the names of their values.

use rightmost_diagnostics::Span;

use crate::chain::notation::yacc::scan::YaccToken;

/// `%public %inline name(parameters): productions`, or the same with `let`.
pub(super) struct Rule<'a> {
    pub(super) name: Name<'a>,
    /// Its name in the text, or the first word of an anonymous rule.
    pub(super) head: YaccToken,
    pub(super) parameters: Vec<&'a str>,
    pub(super) is_public: bool,
    pub(super) is_inline: bool,
    pub(super) productions: Vec<Production<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Name<'a> {
    /// A name, or an alias with its quotes.
    Written(&'a str),
    /// A rule that stands as an argument, by its place among the file's rules.
    Anonymous(usize),
}

pub(super) struct Production<'a> {
    pub(super) body: Vec<Term<'a>>,
    pub(super) prec: Option<Term<'a>>,
    pub(super) span: Span,
}

/// `name` or `name(arguments)`. `x*` is `list(x)`.
pub(super) struct Term<'a> {
    pub(super) name: Name<'a>,
    /// What stands for the name in the text.
    pub(super) word: YaccToken,
    pub(super) arguments: Vec<Term<'a>>,
    pub(super) span: Span,
    /// How deeply its arguments nest.
    pub(super) depth: usize,
}

impl Term<'_> {
    pub(super) fn mentions(&self, name: &str) -> bool {
        self.name == Name::Written(name) || self.arguments.iter().any(|argument| argument.mentions(name))
    }
}
