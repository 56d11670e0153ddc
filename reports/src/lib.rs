//! The views of rightmost's workbench, as text, Markdown, LaTeX, CSV, JSON, graphs and HTML.
//!
//! A view is a [`Document`] or a [`Graph`], which knows no format. Each format has one writer, which does all its
//! escaping, so that a grammar's symbols stay text whatever they are.
//!
//! [`GrammarPage`], [`PatternStages::page`] and [`SyntaxTree::page`] make the interactive HTML pages.

mod document;
mod grammar_views;
mod graph;
mod markup;
mod page;
mod pattern_views;
#[cfg(test)]
mod tests;

pub use document::{Document, DocumentFormat, Table};
pub use grammar_views::{
    ComparisonView, Detail, GrammarView, LlTableView, LrTableView, RewriteView, SampleView, SetsView, StatesView,
    TooManyItems, TraceView,
};
pub use graph::{Graph, GraphFormat};
pub use page::{GrammarPage, SyntaxTree, TreeTooLarge};
#[doc(hidden)]
pub use pattern_views::PatternComparison;
pub use pattern_views::{PatternStages, Stage};
