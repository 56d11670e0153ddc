//! The tuned parser: the LR driver and the tree builder as one loop.
//!
//! It keeps nothing that repair would need, so it stops at the first error. It then builds the tree of the tokens as
//! `recovery` has edited them. Very deep nesting is left to the plain parser.

mod leaves;
mod machine;
mod plain;
mod recipe;
mod run;
mod table;
mod units;
mod widthless;

pub(crate) use machine::Halt;
pub(crate) use run::Tuned;
pub(crate) use table::TunedTable;
