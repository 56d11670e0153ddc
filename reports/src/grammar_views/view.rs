//! What every view of a grammar offers.

use serde_json::Value;

use crate::document::{Document, Table};
use crate::graph::Graph;

/// One result of the workbench, in the shapes that the formats need.
pub trait GrammarView {
    /// All of it, for people.
    fn document(&self) -> Document;

    /// Its main table alone, for a spreadsheet.
    fn table(&self) -> Table;

    /// All of it, for programs.
    fn json(&self) -> Value;

    /// Its picture, if it has one.
    fn graph(&self) -> Option<Graph> {
        None
    }
}
