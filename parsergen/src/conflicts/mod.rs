//! Explaining the conflicts of an LR table.
//!
//! [`explain`] gives the diagnostics, and [`analyse`] the same problems as data. The stages are a file each: `group` puts
//! like conflicts together; `unify` looks for one sentence with two trees; `context` finds the way from a start symbol to
//! an item, which always gives an example; `cure` and `operators` say what to change; `wording` and `drawing` write it up.

mod analysis;
mod context;
mod cure;
mod declarations;
mod derivation;
mod drawing;
mod example;
mod group;
mod operators;
mod phrases;
mod state_sets;
mod stronger;
mod subject;
mod unify;
mod wording;

pub use analysis::{Problem, analyse, analyse_within, explain};
pub use derivation::{Derivation, Node, NodeId};
pub use example::{Example, Reading};
