//! The parser generator of rightmost: grammar notations, LR and LL methods, rewrites and Rust output.

pub mod codes;
pub mod conflicts;
pub mod grammar;
pub mod lr;
pub mod notation;
pub mod sets;
pub mod soundness;
