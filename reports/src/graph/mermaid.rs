//! Mermaid's flowcharts.

use rightmost_diagnostics::escape as visible;

use super::model::{Direction, Graph, Vertex, VertexShape};
use crate::document::Highlight;

/// Mermaid's default `maxTextSize`, in UTF-16 units, and its default `maxEdges`.
const MAX_TEXT_SIZE: usize = 50_000;
const MAX_EDGES: usize = 500;

/// Why Mermaid, as it is usually set up, would not draw `text`, which was written for `graph`.
pub(super) fn excess(graph: &Graph, text: &str) -> Option<String> {
    let measures = [
        (text.encode_utf16().count(), "characters", MAX_TEXT_SIZE, "maxTextSize"),
        (graph.edges.len() + graph.starts.len(), "edges", MAX_EDGES, "maxEdges"),
    ];
    let (has, allowed): (Vec<_>, Vec<_>) = (measures.into_iter())
        .filter(|&(count, _, limit, _)| count > limit)
        .map(|(count, unit, limit, setting)| (format!("{count} {unit}"), format!("`{setting}` is {limit}")))
        .unzip();
    let (has, allowed) = (has.join(" and "), allowed.join(" and "));
    (!has.is_empty()).then(|| format!("Mermaid will not draw a picture of {has}: by default its {allowed}"))
}

pub(super) fn write(graph: &Graph) -> String {
    let mut statements = vec![format!("accTitle: {}", escape(&graph.title))];
    for (id, vertex) in graph.vertices.iter().enumerate() {
        statements.push(format!("n{id}{}", outline(vertex)));
        statements.extend(vertex.highlight.map(|highlight| match highlight {
            Highlight::Conflict => format!("style n{id} stroke:red,stroke-width:2px"),
            Highlight::Settled => format!("style n{id} stroke-dasharray:4"),
        }));
    }
    for id in graph.starts.iter().map(|start| start.index()) {
        statements.extend([format!("start{id}[start] --> n{id}"), format!("style start{id} fill:none,stroke:none")]);
    }
    let link = if graph.is_tree { "---" } else { "-->" };
    for edge in &graph.edges {
        let label = if edge.label.is_empty() { String::new() } else { format!("|\"{}\"|", escape(&edge.label)) };
        statements.push(format!("n{} {link}{label} n{}", edge.source.index(), edge.target.index()));
    }
    let direction = match graph.direction {
        Direction::Across => "LR",
        Direction::Down => "TB",
    };
    let body: String = statements.iter().map(|statement| format!("  {statement}\n")).collect();
    format!("flowchart {direction}\n{body}")
}

fn outline(vertex: &Vertex) -> String {
    let lines: Vec<_> = [&vertex.label].into_iter().chain(&vertex.lines).map(|line| escape(line)).collect();
    let text = lines.join("<br>");
    match vertex.shape {
        VertexShape::Circle => format!("((\"{text}\"))"),
        VertexShape::DoubleCircle => format!("(((\"{text}\")))"),
        VertexShape::Box => format!("[\"{text}\"]"),
        VertexShape::Plain => format!("(\"{text}\")"),
    }
}

/// A label may be read as HTML, as Markdown and as TeX, so nearly all punctuation is written by its code.
fn escape(text: &str) -> String {
    if text.is_empty() {
        return "#32;".to_owned();
    }
    let code = |character: char| match character {
        '(' | ')' | ',' | '/' | '\'' | '?' => character.to_string(),
        _ if character.is_ascii_punctuation() => format!("#{};", u32::from(character)),
        _ => character.to_string(),
    };
    // Mermaid breaks the line at `\n` even when it is coded, so an invisible word joiner parts the two.
    visible(text).chars().map(code).collect::<String>().replace("#92;n", "#92;#8288;n")
}
