//! Graphs: automata and trees, and a writer for each format.

mod dot;
mod layout;
mod mermaid;
mod model;
mod svg;

pub use model::Graph;
pub(crate) use model::{Direction, Vertex, VertexId, VertexShape};
pub(crate) use svg::STYLE as PICTURE_STYLE;

/// A way to write a [`Graph`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GraphFormat {
    /// For Graphviz.
    Dot,
    /// A Mermaid flowchart.
    Mermaid,
    /// A finished picture, which needs no other tool.
    Svg,
}

impl Graph {
    /// The graph in `format`.
    pub fn write(&self, format: GraphFormat) -> String {
        match format {
            GraphFormat::Dot => dot::write(self),
            GraphFormat::Mermaid => mermaid::write(self),
            GraphFormat::Svg => svg::write(self),
        }
    }

    /// Why the tool that reads `format` would refuse `text`, which is the graph in that format.
    #[doc(hidden)]
    pub fn excess(&self, format: GraphFormat, text: &str) -> Option<String> {
        (format == GraphFormat::Mermaid).then(|| mermaid::excess(self, text))?
    }
}
