//! What C adds to lowering: the preprocessor before it and after it, and errors in a construct's terms.
//!
//! ```text
//! files ─ preprocess ─ parse ─ retype ─ lower ─ preprocess ─ parse ─ check ─ explain
//! ```
//!
//! The second preprocessing makes sure that what is checked is just what `lower` prints, and lets a meaning use macros.

mod explain;
mod made_types;
mod retype;
mod smaller;
mod tangles;

use rightmost_diagnostics::{FileId, Span, TextMap};
use rightmost_runtime::{Blame, Lowered};

pub(crate) use made_types::made_types;
pub(crate) use retype::retype;
pub use smaller::check_lowered;

/// The way from a text that is being checked back to the constructs that it came from.
pub(crate) struct Lowering {
    pub(crate) lowered: Lowered,
    /// From that text to the lowered one, if the preprocessor has changed it.
    pub(crate) preprocessed: Option<TextMap>,
}

impl Lowering {
    pub(crate) fn blame(&self, span: Span) -> Option<Blame<'_>> {
        self.lowered.blame(self.in_lowered(span)?)
    }

    /// The same, where a variable of a meaning counts as the field that it was made from.
    fn blame_through_copies(&self, span: Span) -> Option<Blame<'_>> {
        self.lowered.blame_of_copy(self.in_lowered(span)?).or_else(|| self.blame(span))
    }

    fn in_lowered(&self, span: Span) -> Option<Span> {
        let Some(map) = &self.preprocessed else { return Some(span) };
        Some(map.locate(span)).filter(|location| location.file == FileId::FIRST).map(|location| location.span)
    }
}
