//! `{"kind":"Name","start":4,"end":5,"fields":{"name":{"token":"NAME","text":"x","start":4,"end":5}}}`.

use rightmost_diagnostics::Span;

use super::output::Output;
use super::walk::{Place, Printer, RepairNote};
use crate::tree::{Leaf, Node, Value};

pub(super) struct Json;

fn open(kind: &str, span: Span, node: Option<Node<'_>>, output: &mut Output<'_>) {
    output.text("{\"kind\":");
    output.quoted(kind);
    output.byte(b',');
    output.offsets(span);
    if let Some(node) = node.filter(|_| output.is_annotated()) {
        output.facts_as_keys(node);
    }
    output.text(",\"fields\":{");
}

impl Printer for Json {
    fn enter(&mut self, place: Place<'_>, _: Option<Value<'_>>, output: &mut Output<'_>) {
        if matches!(place, Place::Field { index: 1.., .. } | Place::Element { is_first: false }) {
            output.byte(b',');
        }
        if let Some(name) = place.field_name() {
            output.quoted(name);
            output.byte(b':');
        }
    }

    fn absent(&mut self, output: &mut Output<'_>) {
        output.text("null");
    }

    fn leaf(&mut self, leaf: Leaf<'_>, output: &mut Output<'_>) {
        output.open_json_token(leaf.name(), leaf.text(), leaf.span());
        output.text(if leaf.is_missing() { ",\"missing\":true}" } else { "}" });
    }

    fn note(&mut self, note: RepairNote<'_>, output: &mut Output<'_>) {
        open(note.kind, note.span, None, output);
        output.text("}}");
    }

    fn open_node(&mut self, node: Node<'_>, output: &mut Output<'_>) {
        open(node.kind_name(), node.span(), Some(node), output);
    }

    fn close_node(&mut self, _: Node<'_>, output: &mut Output<'_>) {
        output.text("}}");
    }

    fn open_list(&mut self, _: usize, output: &mut Output<'_>) {
        output.byte(b'[');
    }

    fn close_list(&mut self, output: &mut Output<'_>) {
        output.byte(b']');
    }
}
