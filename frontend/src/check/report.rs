//! The diagnostics of one walk.

use rightmost_diagnostics::{Diagnostic, Span};

use super::damage::Damage;
use crate::codes;

/// Keeps what is worth saying: nothing about damaged text, and no more errors than were asked for.
pub(super) struct Report<'t> {
    pub(super) damage: &'t Damage,
    /// The items that an extension added, in order. What one declares may not clash with what stands outside it.
    pub(super) foreign_items: Vec<Span>,
    diagnostics: Vec<Diagnostic>,
    errors_left: usize,
    is_too_deep: bool,
}

impl<'t> Report<'t> {
    pub(super) fn new(damage: &'t Damage, max_errors: usize) -> Self {
        Self { damage, foreign_items: Vec::new(), diagnostics: Vec::new(), errors_left: max_errors, is_too_deep: false }
    }

    #[cold]
    pub(super) fn add(&mut self, diagnostic: Diagnostic) {
        if !self.is_full() && !self.damage.explains(&diagnostic) && !self.is_clash_across_items(&diagnostic) {
            self.errors_left -= usize::from(diagnostic.is_error());
            self.diagnostics.push(diagnostic);
        }
    }

    fn is_clash_across_items(&self, diagnostic: &Diagnostic) -> bool {
        let items = &self.foreign_items;
        let item_of = |span: Span| {
            items[..items.partition_point(|item| item.start <= span.start)].last().filter(|item| item.contains(span))
        };
        [codes::REDEFINITION, codes::CONFLICTING_TYPES, codes::CONFLICTING_LINKAGE].contains(&diagnostic.code)
            && diagnostic.labels.iter().any(|first| item_of(first.location.span) != item_of(diagnostic.location.span))
    }

    /// Ends the report with the error that the program nests too deeply.
    #[cold]
    pub(super) fn give_up(&mut self, span: Span, max_depth: usize) {
        if !self.is_full() {
            let message =
                format!("the program nests more than {max_depth} levels deep here, and is not checked further");
            self.diagnostics.push(Diagnostic::new(codes::TOO_DEEP, Span::point(span.start), message));
            (self.errors_left, self.is_too_deep) = (0, true);
        }
    }

    /// Whether the walk may as well stop.
    pub(super) fn is_full(&self) -> bool {
        self.errors_left == 0
    }

    pub(super) fn is_too_deep(&self) -> bool {
        self.is_too_deep
    }

    pub(super) fn finish(mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.location.span.start);
        self.diagnostics
    }
}
