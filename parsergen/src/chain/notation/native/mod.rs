//! The `.grammar` notation: from text to a syntax tree. The `load` module gives that tree its meaning.

mod cursor;
mod declarations;
mod reader;
mod recognise;
mod rules;
pub(crate) mod syntax;
pub(crate) mod token;

pub(crate) use reader::read;
pub(crate) use recognise::{Likeness, likeness};
