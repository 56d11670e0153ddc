//! LR automata and their tables.
//!
//! [`Automaton::build`] makes the states and lookaheads by any [`Method`]; [`Table::new`] applies precedence and finds
//! the conflicts. As in bison, a production that derives no string of terminals is left out.

mod automaton;
mod budget;
mod collection;
mod default_method;
mod endless;
mod item;
mod lalr;
mod lr0;
mod lr1;
mod method;
mod precedence;
mod state;
mod table;
mod takes;

pub use automaton::{Automaton, StateItem};
pub use item::{Item, ItemProduction};
pub(crate) use item::{ItemId, Items};
pub use method::Method;
pub use precedence::{Contest, Ruling, Verdict};
pub use rightmost_runtime::tables::{Action, StateId};
pub use state::{Reduction, Transition};
pub use table::{Counts, Table};
pub(crate) use takes::takes;
