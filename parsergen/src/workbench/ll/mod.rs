//! Top-down parsing: LL(1) and LL(k) tables, their conflicts, and the predictive parser.
//!
//! ```
//! use rightmost_parsergen::ll;
//! use rightmost_parsergen::notation::textbook;
//!
//! let grammar = textbook::read("S -> a b | a c").0.unwrap();
//! assert_eq!(ll::Table::new(&grammar, 1).unwrap().conflict_count(), 1);
//! assert_eq!(ll::Table::new(&grammar, 2).unwrap().conflict_count(), 0);
//! ```

mod conflicts;
mod cures;
mod driver;
mod example;
mod lookahead;
mod rows;
mod sets_k;
mod table;
mod trial;

pub use conflicts::{Problem, analyse, explain, why_not_ll1};
pub use driver::parse;
pub(crate) use driver::{Driver, Move};
pub use example::{Prediction, example};
pub use lookahead::{Lookahead, MAX_LOOKAHEAD};
pub use rows::{Entry, Reason, Row, RowId};
pub use sets_k::SetsK;
pub use table::{Table, is_ll1};
