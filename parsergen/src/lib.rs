//! The parser generator of rightmost: grammar notations, LR and LL methods, rewrites and Rust output.

pub mod codes;
pub mod conflicts;
pub mod grammar;
pub mod lr;
pub mod notation;
pub mod rust;
pub mod sets;
pub mod soundness;

mod compile;
mod load;
mod suggest;

pub use compile::Compiled;
pub use load::{Definition, InvalidGrammar, LexerMode, LoadError, Loader};
