//! Errors in words, and repairs as edits of the text.

mod expected;
mod fix;
mod lexical;
mod syntax;

use rightmost_diagnostics::Diagnostic;

use self::expected::{Expected, Phrases};
use self::fix::Fixer;
pub(super) use self::syntax::Incident;
use super::input::Fault;
use super::stack::{Stack, Stacks};
use super::vocabulary::Vocabulary;

pub(super) struct Reporter<'a> {
    pub(super) vocabulary: &'a Vocabulary<'a>,
    pub(super) text: &'a str,
    phrases: Phrases<'a>,
}

impl<'a> Reporter<'a> {
    pub(super) fn new(vocabulary: &'a Vocabulary<'a>, text: &'a str) -> Self {
        Self { vocabulary, text, phrases: Phrases::new(vocabulary) }
    }

    pub(super) fn expected(&self, stacks: &mut Stacks, stack: Stack) -> Expected {
        self.phrases.expected(stacks, stack)
    }

    pub(super) fn syntax_error(&self, incident: &Incident) -> Diagnostic {
        syntax::diagnostic(self.fixer(), incident)
    }

    pub(super) fn lexical_error(&self, fault: &Fault) -> Diagnostic {
        lexical::diagnostic(self.fixer(), fault)
    }

    fn fixer(&self) -> Fixer<'a> {
        Fixer { vocabulary: self.vocabulary, text: self.text }
    }
}
