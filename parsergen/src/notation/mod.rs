//! The notations that a grammar can be written in. [`Loader`](crate::Loader) reads any of them.

pub(crate) mod native;
mod recognise;
pub mod textbook;
pub mod yacc;

pub(crate) use recognise::notation_of;
