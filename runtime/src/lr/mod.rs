//! Running an LR table over tokens.

mod classifier;
mod driver;
mod spans;

pub(crate) use classifier::Classifier;
pub use driver::{Driver, Listener};
pub use spans::SpanStack;
