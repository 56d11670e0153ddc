//! Which of the three sizes of C a language is.

use rightmost_runtime::Language;

use crate::{c, c17, simplified_c};

/// A built-in grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Size {
    /// `simplified-c`.
    Simplified,
    /// `c`.
    C,
    /// `c17`, which extends `c`.
    C17,
}

impl Size {
    /// `language`, numbered as this size is, if it is of this size.
    ///
    /// An extension goes by what it extends, whatever it has added or replaced. A copy says nothing of where it comes
    /// from, so it must have three quarters of the kinds.
    pub fn align(self, language: &Language) -> Option<Language> {
        let base = match self {
            Size::Simplified => simplified_c::language(),
            Size::C => c::language(),
            Size::C17 => c17::language(),
        };
        match (self, language.base()) {
            (Size::Simplified, Some("simplified-c")) | (Size::C, Some("c")) | (Size::C | Size::C17, Some("c17")) => {
                language.numbered_as(base)
            }
            (_, Some("simplified-c")) => None,
            // A copy of `c17` extends `c`.
            _ => language.aligned_with(base),
        }
    }
}
