//! Deterministic finite automata.

mod hopcroft;
mod model;
mod moore;
mod partition;
mod subset;

pub use model::{Dfa, DfaStateId};
pub use moore::Round;
