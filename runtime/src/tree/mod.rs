//! The syntax tree: one flat array of words, and small handles that read it.

mod arena;
mod builder;
mod handles;
mod layout;
mod prune;
mod reduce;
mod settle;
mod tuned;
mod view;

pub use builder::TreeBuilder;
pub use handles::{Elements, Leaf, List, Node, NodeId, Tree, Value};
pub(crate) use layout::Layout;
pub(crate) use tuned::{TunedTable, parse_correct};
pub use view::{ListOf, View};
