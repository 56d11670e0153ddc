//! Running an LR table over tokens.

mod driver;
mod spans;

pub use driver::{Driver, Listener};
pub use spans::SpanStack;
