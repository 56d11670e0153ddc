//! Rust output: a grammar as a module that depends on `rightmost-runtime` alone.
//!
//! A `build.rs` calls [`build`], and the crate includes the result:
//!
//! ```no_run
//! fn main() -> Result<(), rightmost_parsergen::rust::BuildError> {
//!     rightmost_parsergen::rust::build("calculator.grammar")
//! }
//! ```
//!
//! ```text
//! mod calculator {
//!     include!(concat!(env!("OUT_DIR"), "/calculator.rs"));
//! }
//! ```

mod actions;
mod build_script;
mod code;
mod entry_points;
mod meanings;
mod mistakes;
mod module;
mod names;
mod plan;
mod tables;
mod views;
mod visitor;

pub use build_script::{Build, BuildError, build};
pub use module::generate;
