//! The workbench: ways to study a grammar that the chain has loaded.
//!
//! | Module | Job |
//! |---|---|
//! | `conflicts`, `classes` | Explain and cure an LR table's conflicts; say which methods suit a grammar |
//! | `rewrite`, `ll` | Remove left recursion and shared prefixes; parse top-down |
//! | `trace`, `parse_tree` | Record a parse step by step |
//! | `sample`, `compare` | Make sentences; find one that tells two grammars apart |
//! | `convert`, `mentions` | Write a grammar in another notation; find its names for an editor |

pub mod classes;
pub mod compare;
pub mod conflicts;
pub mod convert;
pub mod ll;
#[doc(hidden)]
pub mod mentions;
pub mod parse_tree;
pub mod rewrite;
pub mod sample;
pub mod trace;
