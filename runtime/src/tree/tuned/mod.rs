//! The tuned parser, for text with no errors: the LR driver and the tree builder as one loop.
//!
//! It gives up at the first error, or at very deep nesting, and the plain parser starts again. So it keeps nothing that repair would need.

mod leaves;
mod recipe;
mod run;
mod table;
mod units;
mod widthless;

pub(crate) use run::parse_correct;
pub(crate) use table::TunedTable;
