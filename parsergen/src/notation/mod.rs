//! The notations that a grammar can be written in.

pub mod textbook;
pub mod yacc;
