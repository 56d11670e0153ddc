//! Explaining the conflicts of an LR table.
//!
//! [`explain`] gives the diagnostics, and [`analyse`] the same problems as data. The stages are these: `group` puts
//! like conflicts together; `unify` looks for one sentence with two trees; `context` finds the way from a start symbol to
//! an item, which always gives an example; `diagnosis` names the problem, and `cures` tries what might mend it;
//! `wording` and `drawing` write it up.

mod analysis;
mod context;
mod cures;
mod declarations;
mod derivation;
mod diagnosis;
mod drawing;
mod example;
mod group;
mod phrases;
mod state_sets;
mod stronger;
mod subject;
mod unify;
mod wording;

pub use analysis::{Problem, analyse, analyse_within, explain, explain_with_fixes};
pub use derivation::{Derivation, Node, NodeId};
pub use example::{Example, Reading};
