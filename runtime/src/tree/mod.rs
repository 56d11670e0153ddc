//! The syntax tree: one flat array of words, and small handles that read it.

pub(crate) mod arena;
mod handles;
pub(crate) mod layout;
mod prune;
pub(crate) mod reduce;
mod settle;
mod skipped;
mod view;

pub use handles::{Elements, Leaf, List, Node, NodeId, Tree, Value};
pub(crate) use layout::Layout;
pub(crate) use settle::settle_empty_spans;
pub(crate) use skipped::Skipped;
pub use view::{ListOf, View};
