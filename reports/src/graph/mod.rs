//! Graphs: automata and trees, and a writer for each format.

mod dot;
mod mermaid;
mod model;

pub use model::{Direction, Graph, Shape, Vertex, VertexId};

/// A way to write a [`Graph`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GraphFormat {
    /// For Graphviz.
    Dot,
    /// A Mermaid flowchart.
    Mermaid,
}

impl Graph {
    /// The graph in `format`.
    pub fn write(&self, format: GraphFormat) -> String {
        match format {
            GraphFormat::Dot => dot::write(self),
            GraphFormat::Mermaid => mermaid::write(self),
        }
    }
}
