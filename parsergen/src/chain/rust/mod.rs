//! Rust output: a grammar as a module that depends on `rightmost-runtime` alone.

mod actions;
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

pub use module::generate;
