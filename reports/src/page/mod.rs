//! Pages: one HTML file that needs nothing else.
//!
//! All that a page shows is worked out here. Its scripts, in `assets/`, only move through that data.

mod frame;
mod grammar;
mod parts;
mod pattern;
mod syntax_tree;

pub use grammar::GrammarPage;
pub use syntax_tree::{SyntaxTree, TreeTooLarge};
