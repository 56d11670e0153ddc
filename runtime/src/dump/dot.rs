//! A Graphviz graph: a box for each node, plain text for each token, and fields as the labels of edges.

use rightmost_diagnostics::{Span, escape_dot, quote};

use super::output::Output;
use super::walk::{Place, Printer, RepairNote, only_token};
use crate::tree::{Leaf, Node, Value};

pub(super) const OPENING: &str = "digraph tree {
  ordering=out;
  node [shape=box, style=rounded, fontname=\"Helvetica\"];
  edge [fontname=\"Helvetica\", fontsize=10, arrowhead=none];
";

#[derive(Default)]
pub(super) struct Dot {
    vertex_count: usize,
    /// The open nodes: each one's vertex, and the field that is being drawn.
    open: Vec<(usize, String)>,
    /// Whether the open node's one token is in the node's own box.
    is_in_short_node: bool,
}

impl Dot {
    fn vertex(&mut self, label: &str, span: Span, attributes: &str, output: &mut Output<'_>) -> usize {
        let vertex = self.vertex_count;
        self.vertex_count += 1;
        output.text(&format!("  n{vertex} [label=\"{}", escape_dot(label)));
        output.span(|| span);
        output.text(&format!("\"{attributes}];\n"));
        if let Some((parent, field)) = self.open.last() {
            output.text(&format!("  n{parent} -> n{vertex} [label=\"{}\"];\n", escape_dot(field)));
        }
        vertex
    }
}

fn leaf_label(leaf: Leaf<'_>) -> String {
    if leaf.is_missing() { format!("Missing {}", leaf.name()) } else { leaf.text().to_owned() }
}

impl Printer for Dot {
    fn enter(&mut self, place: Place<'_>, _: Option<Value<'_>>, _: &mut Output<'_>) {
        if let (Some(name), Some((_, field))) = (place.field_name(), self.open.last_mut()) {
            name.clone_into(field);
        }
    }

    fn absent(&mut self, _: &mut Output<'_>) {}

    fn leaf(&mut self, leaf: Leaf<'_>, output: &mut Output<'_>) {
        if !self.is_in_short_node {
            self.vertex(&leaf_label(leaf), leaf.span(), ", shape=plaintext, fontname=\"Courier\"", output);
        }
    }

    fn note(&mut self, note: RepairNote<'_>, output: &mut Output<'_>) {
        let label = note.text.map_or_else(|| note.kind.to_owned(), |text| format!("{} {}", note.kind, quote(text)));
        self.vertex(&label, note.span, ", style=\"rounded,dashed\", color=red", output);
    }

    fn open_node(&mut self, node: Node<'_>, output: &mut Output<'_>) {
        let token = only_token(node);
        let kind = node.kind_name();
        let label = token.map_or_else(|| kind.to_owned(), |leaf| format!("{kind} {}", leaf_label(leaf)));
        let vertex = self.vertex(&(label + &output.facts_in_braces(node)), node.span(), "", output);
        self.open.push((vertex, String::new()));
        self.is_in_short_node = token.is_some();
    }

    fn close_node(&mut self, _: Node<'_>, _: &mut Output<'_>) {
        self.open.pop();
        self.is_in_short_node = false;
    }

    fn open_list(&mut self, _: usize, _: &mut Output<'_>) {}

    fn close_list(&mut self, _: &mut Output<'_>) {}
}
