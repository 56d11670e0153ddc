//! The C front end of rightmost: two grammars and a checker.
//!
//! [`c`] and [`simplified_c`] are generated from their grammars, and parse. [`check()`] takes a parse of C, and finds
//! its mistakes in names, control flow and types. [`advise`] rewords its syntax errors, where they are well-known slips.

pub mod codes;

mod check;
mod constant;
mod library;
mod literals;
mod operators;
mod scopes;
mod slips;
mod symbols;
mod types;

pub use check::check;
pub use slips::advise;

/// The C subset: its parser and typed views.
pub mod c {
    include!(concat!(env!("OUT_DIR"), "/c.rs"));
}

/// Simplified C: its parser and typed views.
pub mod simplified_c {
    include!(concat!(env!("OUT_DIR"), "/simplified_c.rs"));
}

/// The built-in grammars, as names and texts.
pub const BUILT_IN: &[(&str, &str)] =
    &[("c", include_str!("../c.grammar")), ("simplified-c", include_str!("../simplified-c.grammar"))];
