//! The notations that a grammar can be written in. [`Loader`](crate::Loader) reads any of them.

pub(crate) mod native;
pub mod textbook;
pub mod yacc;
