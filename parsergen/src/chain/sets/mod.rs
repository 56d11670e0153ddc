//! Nullable, FIRST and FOLLOW, and the sets of terminals that they are made of.
//!
//! For `S → A b`, `A → a | ε`: `A` is nullable, FIRST(`S`) = {`a`, `b`} and FOLLOW(`A`) = {`b`}. ε is never a member
//! of a set: [`Sets::is_nullable`] answers for it.

mod contexts;
mod derives;
mod first_follow;
mod recursion;
mod relation;
mod shortest;
mod terminal_set;

pub(crate) use contexts::Contexts;
pub(crate) use derives::{nullable, productive, usable_productions};
pub use first_follow::Sets;
pub(crate) use recursion::{cycles, recurses_on_nothing};
pub(crate) use relation::{Relation, reachable};
pub(crate) use shortest::{Cost, Leading, MAX_LENGTH, Shortest};
pub use terminal_set::TerminalSet;
