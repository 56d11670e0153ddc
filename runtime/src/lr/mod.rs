//! Running an LR table over tokens.
//!
//! `driver` is the textbook's parser, and `builder` makes a tree of what that does. `tuned` is the two as one fast loop,
//! and tests hold it equal to them.

mod builder;
mod classifier;
mod driver;
mod next;
mod spans;
mod split;
pub(crate) mod tuned;
mod what_if;

pub use builder::TreeBuilder;
pub(crate) use classifier::Classifier;
pub use driver::{Driver, Listener};
pub(crate) use next::next_terminals;
pub use spans::SpanStack;
pub(crate) use split::Follower;
pub(crate) use what_if::WhatIf;
