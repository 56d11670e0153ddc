//! An error in C's own terms, with what is needed to try it out.

use rightmost_diagnostics::{Diagnostic, Edit, Span};

pub(super) struct Slip {
    pub(super) error: Diagnostic,
    /// The edits with which the text is to parse. They are those of the first fix, if one is offered.
    pub(super) trial: Vec<Edit>,
    /// The offset up to which the text must then be right.
    pub(super) must_pass: u32,
    /// The declaration that is to blame. It is one mistake, however often its name is used.
    pub(super) cause: Option<Span>,
    /// Whether nothing tells what was meant.
    pub(super) is_guess: bool,
}

impl Slip {
    /// A slip whose edits show that it fits, but are no advice.
    pub(super) fn tried_with(error: Diagnostic, edits: impl IntoIterator<Item = Edit>) -> Self {
        Self { error, trial: edits.into_iter().collect(), must_pass: 0, cause: None, is_guess: false }
    }

    pub(super) fn caused_by(self, declaration: Span) -> Self {
        Self { cause: Some(declaration), ..self }
    }
}

impl From<Diagnostic> for Slip {
    fn from(error: Diagnostic) -> Self {
        let edits = error.fixes.first().map(|fix| fix.edits.clone());
        Self::tried_with(error, edits.unwrap_or_default())
    }
}
