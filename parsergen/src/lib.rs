//! The parser generator of rightmost: grammar notations, LR and LL methods, rewrites and Rust output.

pub mod codes;
pub mod grammar;
pub mod notation;
