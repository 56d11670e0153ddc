//! From the lexer's tokens and errors to the words that a repair works on.

mod blanks;
mod pasted;
mod reader;

pub(crate) use self::blanks::lexical_diagnostics;
pub(super) use self::blanks::missing_skip;
pub(super) use pasted::Pasted;
pub(super) use reader::{Fault, Reader, find_vacated_line};
