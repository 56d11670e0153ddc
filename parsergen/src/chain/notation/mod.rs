//! The notations that a grammar can be written in. [`Loader`](crate::Loader) reads any of them.

pub(crate) mod code;
mod code_page;
mod foreign;
pub(crate) mod native;
mod recognise;
pub(crate) mod scanner;
pub mod textbook;
pub mod yacc;

pub(crate) use code_page::guessed_symbols;
pub(crate) use foreign::{foreign_error, foreign_warning};
pub(crate) use recognise::{is_named_ebnf, notation_of};
