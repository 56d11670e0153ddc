//! Errors in words, and repairs as edits of the text.

mod expected;
mod fix;
mod lexical;
mod syntax;

pub(super) use self::expected::expected;
pub(super) use self::fix::Fixer;
pub(super) use self::lexical::lexical_error;
pub(super) use self::syntax::{Incident, syntax_error};
