//! `(If (Name "a") (Block ()) nil)`: fields by position, tokens as strings, lists in brackets, and `nil` for absent.

use super::output::Output;
use super::walk::{Mark, Place, Printer};
use crate::tree::{Leaf, Node, Value};

pub(super) struct Sexp;

impl Printer for Sexp {
    #[inline]
    fn enter(&mut self, place: Place<'_>, _: Option<Value<'_>>, output: &mut Output<'_>) {
        if !matches!(place, Place::Root | Place::Element { is_first: true }) {
            output.byte(b' ');
        }
    }

    fn absent(&mut self, output: &mut Output<'_>) {
        output.text("nil");
    }

    #[inline]
    fn leaf(&mut self, leaf: Leaf<'_>, output: &mut Output<'_>) {
        if leaf.is_missing() {
            self.mark(Mark { kind: "Missing", span: leaf.span(), text: Some(leaf.name()) }, output);
        } else {
            output.quoted(leaf.text());
        }
    }

    fn mark(&mut self, mark: Mark<'_>, output: &mut Output<'_>) {
        output.byte(b'(');
        output.text(mark.kind);
        output.span(|| mark.span);
        if let Some(text) = mark.text {
            output.byte(b' ');
            output.quoted(text);
        }
        output.byte(b')');
    }

    #[inline]
    fn open_node(&mut self, node: Node<'_>, output: &mut Output<'_>) {
        output.byte(b'(');
        // A parse tree's kinds are a textbook's nonterminals, such as `<if statement>`.
        let kind = node.kind_name();
        if kind.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
            output.text(kind)
        } else {
            output.quoted(kind)
        }
        output.span(|| node.span());
    }

    #[inline]
    fn close_node(&mut self, _: Node<'_>, output: &mut Output<'_>) {
        output.byte(b')');
    }

    #[inline]
    fn open_list(&mut self, _: usize, output: &mut Output<'_>) {
        output.byte(b'(');
    }

    #[inline]
    fn close_list(&mut self, output: &mut Output<'_>) {
        output.byte(b')');
    }
}
