//! The parser generator of rightmost: grammar notations, LR and LL methods, rewrites and Rust output.

pub mod classes;
pub mod codes;
pub mod compare;
pub mod conflicts;
pub mod convert;
pub mod grammar;
pub mod ll;
pub mod lr;
#[doc(hidden)]
pub mod mentions;
pub mod notation;
pub mod parse_tree;
pub mod rewrite;
pub mod rust;
pub mod sample;
pub mod sets;
pub mod soundness;
pub mod trace;

mod compile;
mod load;
mod meanings;
mod mistakes;
mod order;
mod suggest;

pub use compile::Compiled;
pub use load::{Definition, InvalidGrammar, LexerMode, LoadError, Loader};
