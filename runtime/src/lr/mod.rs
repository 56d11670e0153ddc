//! Running an LR table over tokens.

mod classifier;
mod driver;
mod next;
mod spans;
mod split;

pub(crate) use classifier::Classifier;
pub use driver::{Driver, Listener};
pub(crate) use next::next_terminals;
pub use spans::SpanStack;
pub(crate) use split::Follower;
