//! The C front end of rightmost: three grammars, a preprocessor and a checker.
//!
//! [`Dialect::c17`] reads C as people write it, headers and all, and gives a [`Program`] to parse and check.
//!
//! [`c`] and [`simplified_c`] are smaller languages with no preprocessor, and parse a text as it is. [`check()`] takes a
//! parse of `c`, and finds its mistakes in names, control flow and types. [`advise`] rewords its syntax errors, where they
//! are well-known slips. [`analyze`] gives the names and types that the checker finds, for the next stage.

pub mod analysis;
pub mod codes;

mod check;
mod constant;
mod dialect;
mod files;
mod headers;
mod judge;
mod library;
mod literals;
mod lowering;
mod marks;
mod operators;
mod options;
mod preprocess;
mod program;
mod scopes;
mod size;
mod slips;
mod spelling;
mod symbols;
mod typedefs;
mod types;
mod word_filter;

pub use analysis::Analysis;
pub use check::{analyze, check};
pub use dialect::{Dialect, Expanded};
pub use files::{Disk, Files};
pub use lowering::check_lowered;
pub use options::{Options, Standard};
pub use preprocess::TypedTokens;
#[doc(hidden)]
pub use preprocess::{Journal, MacroDefinition};
pub use program::Program;
#[doc(hidden)]
pub use size::Size;
pub use slips::advise;

/// The C subset: its parser and typed views.
pub mod c {
    include!(concat!(env!("OUT_DIR"), "/c.rs"));
}

/// C17: its typed views, for the tree of a [`Program`].
///
/// The functions here that parse know no directives and no `typedef` names: use [`Dialect::c17`].
pub mod c17 {
    include!(concat!(env!("OUT_DIR"), "/c17.rs"));
}

/// Simplified C: its parser and typed views.
pub mod simplified_c {
    include!(concat!(env!("OUT_DIR"), "/simplified_c.rs"));
}

/// The built-in grammars, as names and texts.
pub const BUILT_IN: &[(&str, &str)] = &[
    ("c", include_str!("../c.grammar")),
    ("simplified-c", include_str!("../simplified-c.grammar")),
    ("c17", include_str!("../c17.grammar")),
];
