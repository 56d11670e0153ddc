//! Graphviz's DOT.

use rightmost_diagnostics::escape_dot;

use super::model::{Direction, Graph, Vertex, VertexShape};
use crate::document::Highlight;

pub(super) fn write(graph: &Graph) -> String {
    let mut statements = vec![r#"node [fontname="monospace"]"#.to_owned(), r#"edge [fontname="monospace"]"#.to_owned()];
    if graph.direction == Direction::Across {
        statements.push("rankdir=LR".to_owned());
    }
    if graph.is_tree {
        statements.extend(["ordering=out", "edge [arrowhead=none]"].map(str::to_owned));
    }
    statements.extend(graph.vertices.iter().enumerate().map(|(id, vertex)| format!("n{id} [{}]", attributes(vertex))));
    for id in graph.starts.iter().map(|start| start.index()) {
        statements.extend([format!("start{id} [shape=point]"), format!("start{id} -> n{id}")]);
    }
    for edge in &graph.edges {
        let label =
            if edge.label.is_empty() { String::new() } else { format!(" [label=\"{}\"]", escape_dot(&edge.label)) };
        statements.push(format!("n{} -> n{}{label}", edge.source.index(), edge.target.index()));
    }
    let body: String = statements.iter().map(|statement| format!("  {statement};\n")).collect();
    format!("digraph \"{}\" {{\n{body}}}\n", escape_dot(&graph.title))
}

fn attributes(vertex: &Vertex) -> String {
    let (shape, line_end) = match vertex.shape {
        VertexShape::Circle => ("circle", r"\n"),
        VertexShape::DoubleCircle => ("doublecircle", r"\n"),
        VertexShape::Box => ("box", r"\l"),
        VertexShape::Plain => ("plaintext", r"\n"),
    };
    let mut label = escape_dot(&vertex.label);
    if !vertex.lines.is_empty() {
        label.push_str(r"\n");
        label.extend(vertex.lines.iter().map(|line| escape_dot(line) + line_end));
    }
    let style = match vertex.highlight {
        Some(Highlight::Conflict) => ", color=red, penwidth=2",
        Some(Highlight::Settled) => ", style=dashed",
        None => "",
    };
    format!("shape={shape}, label=\"{label}\"{style}")
}
