//! Tests of the lexer generator.

mod agreement;
mod automata;
mod generation;
mod patterns;
mod support;
