//! `(If (Name "a") (Block ()) nil)`: fields by position, tokens as strings, lists in brackets, and `nil` for absent.

use super::output::{Output, WINDOW};
use super::walk::{Place, Printer, RepairNote};
use crate::tree::{Leaf, Node, Value};

#[derive(Default)]
pub(super) struct Sexp {
    /// By kind, once seen: `(Kind` and its length, if it is short and needs no quotes.
    openings: Vec<Option<([u8; WINDOW], u8)>>,
}

impl Sexp {
    #[cold]
    fn open_unknown(&mut self, node: Node<'_>, output: &mut Output<'_>) {
        output.byte(b'(');
        // A parse tree's kinds are a textbook's nonterminals, such as `<if statement>`.
        let name = node.kind_name();
        if !name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
            return output.quoted(name);
        }
        output.text(name);
        let mut window = [b'('; WINDOW];
        if let Some(place) = window.get_mut(1..=name.len()) {
            place.copy_from_slice(name.as_bytes());
            let kind = node.kind().index();
            self.openings.resize(self.openings.len().max(kind + 1), None);
            self.openings[kind] = Some((window, name.len() as u8 + 1));
        }
    }
}

impl Printer for Sexp {
    #[inline(always)]
    fn enter(&mut self, place: Place<'_>, _: Option<Value<'_>>, output: &mut Output<'_>) {
        if !matches!(place, Place::Root | Place::Element { is_first: true }) {
            output.byte(b' ');
        }
    }

    fn absent(&mut self, output: &mut Output<'_>) {
        output.text("nil");
    }

    #[inline(always)]
    fn leaf(&mut self, leaf: Leaf<'_>, output: &mut Output<'_>) {
        if leaf.is_missing() {
            self.note(RepairNote { kind: "Missing", span: leaf.span(), text: Some(leaf.name()) }, output);
        } else {
            output.quoted_leaf(leaf);
        }
    }

    #[cold]
    fn note(&mut self, note: RepairNote<'_>, output: &mut Output<'_>) {
        output.byte(b'(');
        output.text(note.kind);
        output.span(|| note.span);
        if let Some(text) = note.text {
            output.byte(b' ');
            output.quoted(text);
        }
        output.byte(b')');
    }

    #[inline(always)]
    fn open_node(&mut self, node: Node<'_>, output: &mut Output<'_>) {
        match self.openings.get(node.kind().index()) {
            Some(Some((window, length))) => output.start_of(window, usize::from(*length)),
            _ => self.open_unknown(node, output),
        }
        output.span(|| node.span());
        if output.is_annotated() {
            output.facts_as_keywords(node);
        }
    }

    #[inline(always)]
    fn close_node(&mut self, _: Node<'_>, output: &mut Output<'_>) {
        output.byte(b')');
    }

    #[inline(always)]
    fn open_list(&mut self, _: usize, output: &mut Output<'_>) {
        output.byte(b'(');
    }

    #[inline(always)]
    fn close_list(&mut self, output: &mut Output<'_>) {
        output.byte(b')');
    }
}
