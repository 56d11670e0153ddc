//! Nondeterministic finite automata.

mod model;
mod simulate;
mod thompson;
mod utf8;

pub(crate) use model::LabelId;
pub use model::{Nfa, NfaStateId};
pub(crate) use simulate::Closure;
pub(crate) use thompson::Input;
