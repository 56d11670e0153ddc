//! Each format's layout, and that users' symbols stay text in it.

use insta::assert_snapshot;

use crate::document::{Align, Cell, Document, DocumentFormat, Highlight, Outline, Table};
use crate::graph::{Direction, Graph, GraphFormat, Vertex, VertexShape};

const AWKWARD: [&str; 10] = [
    "</script>",
    "\"a\" & b",
    "x_1 | *y*",
    "=1+1",
    "+",
    "[a] \\ {%#$^~}",
    "\u{1B}[2J\n",
    "ε → α · é",
    "日本",
    "``` --",
];

fn outline() -> Outline {
    let mut outline = Outline::new();
    for (depth, label) in [(0, "E"), (1, "E"), (2, "id"), (1, "+"), (1, "T"), (2, "```")] {
        outline.push(depth, label);
    }
    outline
}

fn document() -> Document {
    let mut table = Table::new(["State", "symbol", "goto"]);
    table.align(0, Align::Right).divide_before(2);
    for (index, symbol) in AWKWARD.into_iter().enumerate() {
        table.row([index.to_string(), symbol.to_owned()]);
    }
    table.row([
        Cell::from("*"),
        Cell::highlighted("s3 r1", Highlight::Conflict),
        Cell::highlighted("r2", Highlight::Settled),
    ]);
    let mut document = Document::new();
    document.heading("A & B_1").paragraph("1. is <no> list").table(table).subheading("Tree").tree(&outline());
    document
}

fn graph() -> Graph {
    let mut graph = Graph::new("a \"title\"", Direction::Across);
    let first =
        graph.vertex(Vertex::new(VertexShape::Box, "0").with_lines(AWKWARD).with_highlight(Highlight::Conflict));
    let second = graph.vertex(Vertex::new(VertexShape::DoubleCircle, "1"));
    graph.start(first);
    graph.edge(first, second, "\"|&lt;\\");
    graph
}

#[test]
fn documents() {
    assert_snapshot!("text", document().write(DocumentFormat::Text));
    assert_snapshot!("markdown", document().write(DocumentFormat::Markdown));
    assert_snapshot!("latex", document().write(DocumentFormat::Latex));
    assert_snapshot!("csv", document().write(DocumentFormat::Csv));
}

#[test]
fn graphs() {
    let both = |format| graph().write(format) + &Graph::tree("tree", &outline()).write(format);
    assert_snapshot!("dot", both(GraphFormat::Dot));
    assert_snapshot!("mermaid", both(GraphFormat::Mermaid));
}

#[test]
fn no_format_lets_a_control_character_through() {
    use DocumentFormat::{Csv, Latex, Markdown, Text};
    let documents = [Text, Markdown, Latex, Csv].map(|format| document().write(format));
    let graphs = [GraphFormat::Dot, GraphFormat::Mermaid].map(|format| graph().write(format));
    for output in documents.iter().chain(&graphs) {
        assert!(!output.contains(|character: char| character.is_control() && character != '\n'), "{output}");
    }
    assert!(document().write(Latex).is_ascii());
}

#[test]
fn a_deep_tree_takes_linear_space() {
    let mut outline = Outline::new();
    (0..20_000).for_each(|depth| outline.push(depth, "x"));
    let text = Document::new().tree(&outline).write(DocumentFormat::Text);
    assert!(text.len() < 20_000 * 250);
    assert!(text.ends_with("└─ [depth 19999] x\n"));
}
