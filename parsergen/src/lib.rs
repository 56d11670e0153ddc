//! The parser generator of rightmost: grammar notations, LR and LL methods, rewrites and Rust output.

// The source has three layers, and each imports only from those before it: `chain`, from a grammar's text to its parser;
// `workbench`, to study a grammar; and `compile` and `build_script`, which run the chain and have the workbench explain
// any conflict that stops it. `codes`, `order` and `suggest` serve them all.

pub mod codes;

mod build_script;
mod chain;
mod compile;
mod order;
mod suggest;
mod workbench;

pub use chain::load::{Definition, InvalidGrammar, LexerMode, LoadError, Loader};
pub use chain::{grammar, lr, notation, sets, soundness};
pub use compile::Compiled;
#[doc(hidden)]
pub use workbench::mentions;
pub use workbench::{classes, compare, conflicts, convert, ll, parse_tree, rewrite, sample, trace};

/// Rust output: a grammar as a module that depends on `rightmost-runtime` alone.
///
/// A `build.rs` calls [`build`](rust::build), and the crate includes the result:
///
/// ```no_run
/// fn main() -> Result<(), rightmost_parsergen::rust::BuildError> {
///     rightmost_parsergen::rust::build("calculator.grammar")
/// }
/// ```
///
/// ```text
/// mod calculator {
///     include!(concat!(env!("OUT_DIR"), "/calculator.rs"));
/// }
/// ```
pub mod rust {
    pub use crate::build_script::{Build, BuildError, build};
    pub use crate::chain::rust::generate;
}
