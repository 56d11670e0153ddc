//! The tuned parser, for text with no errors: the LR driver and the tree builder as one loop.
//!
//! It gives up at the first error, and the plain parser starts again. So it keeps nothing that repair would need.

mod run;
mod table;

pub(crate) use run::parse_correct;
pub(crate) use table::TunedTable;
