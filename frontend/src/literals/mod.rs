//! The types and values of literals. The lexer has made sure of their form.

mod number;
mod text;

pub(crate) use number::{BadNumber, number, small_decimal};
pub(crate) use text::{BadEscape, Contents, Encoding, Quoted};
