//! The walk that all formats share: depth first, on a stack of its own.
//!
//! It is here that repairs become nodes. A node that a repair made up is shown as `Missing`, and text that a repair
//! left out as an `Error` in an extra field, `$skipped`, of the node around it.

use std::io;

use rightmost_diagnostics::Span;

use super::output::Output;
use crate::tree::{Elements, Leaf, Node, Value};

const SKIPPED_FIELD: &str = "$skipped";

/// What a value is to its parent.
#[derive(Clone, Copy)]
pub(super) enum Place<'t> {
    Root,
    Field { node: Node<'t>, index: usize },
    Element { is_first: bool },
}

impl<'t> Place<'t> {
    pub(super) fn field_name(self) -> Option<&'t str> {
        let Place::Field { node, index } = self else { return None };
        Some(if index < node.field_count() { node.field_name(index) } else { SKIPPED_FIELD })
    }
}

/// A node with no fields, which only a repaired tree has.
#[derive(Clone, Copy)]
pub(super) struct Mark<'t> {
    pub(super) kind: &'static str,
    pub(super) span: Span,
    pub(super) text: Option<&'t str>,
}

/// A format. Each value is announced by `enter`, and then told by one of the other methods or pairs of methods.
pub(super) trait Printer {
    fn enter(&mut self, place: Place<'_>, value: Option<Value<'_>>, output: &mut Output<'_>);
    fn absent(&mut self, output: &mut Output<'_>);
    fn leaf(&mut self, leaf: Leaf<'_>, output: &mut Output<'_>);
    fn mark(&mut self, mark: Mark<'_>, output: &mut Output<'_>);
    fn open_node(&mut self, node: Node<'_>, output: &mut Output<'_>);
    fn close_node(&mut self, node: Node<'_>, output: &mut Output<'_>);
    fn open_list(&mut self, length: usize, output: &mut Output<'_>);
    fn close_list(&mut self, output: &mut Output<'_>);
}

/// A node or list that is open, and how far it has got.
enum Frame<'t> {
    Node { node: Node<'t>, next: usize },
    List { elements: Elements<'t>, is_first: bool },
}

pub(super) fn walk(root: Value<'_>, printer: &mut impl Printer, output: &mut Output<'_>) -> io::Result<()> {
    let mut stack = Vec::new();
    let (mut place, mut value) = (Place::Root, root);
    loop {
        printer.enter(place, Some(value), output);
        match value {
            Value::Absent => printer.absent(output),
            Value::Leaf(leaf) => printer.leaf(leaf, output),
            Value::Node(node) if node.is_missing() => {
                printer.mark(Mark { kind: "Missing", span: node.span(), text: None }, output);
            }
            Value::Node(node) => {
                printer.open_node(node, output);
                stack.push(Frame::Node { node, next: 0 });
            }
            Value::List(list) => {
                printer.open_list(list.len(), output);
                stack.push(Frame::List { elements: list.iter(), is_first: true });
            }
        }
        output.flush_if_full()?;
        let Some(next) = advance(&mut stack, printer, output) else { return Ok(()) };
        (place, value) = next;
    }
}

/// The next value, after closing all that has no more.
#[inline]
fn advance<'t>(
    stack: &mut Vec<Frame<'t>>,
    printer: &mut impl Printer,
    output: &mut Output<'_>,
) -> Option<(Place<'t>, Value<'t>)> {
    loop {
        match stack.last_mut()? {
            Frame::Node { node, next } => {
                let (node, index) = (*node, *next);
                if index < node.field_count() {
                    *next += 1;
                    return Some((Place::Field { node, index }, node.field(index)));
                }
                if node.skipped().len() > 0 {
                    print_skipped(node, printer, output);
                }
                printer.close_node(node, output);
            }
            Frame::List { elements, is_first } => match elements.next() {
                Some(element) => return Some((Place::Element { is_first: std::mem::take(is_first) }, element)),
                None => printer.close_list(output),
            },
        }
        stack.pop();
    }
}

#[cold]
fn print_skipped(node: Node<'_>, printer: &mut impl Printer, output: &mut Output<'_>) {
    printer.enter(Place::Field { node, index: node.field_count() }, None, output);
    printer.open_list(node.skipped().len(), output);
    for (index, span) in node.skipped().enumerate() {
        printer.enter(Place::Element { is_first: index == 0 }, None, output);
        printer.mark(Mark { kind: "Error", span, text: Some(node.text_at(span)) }, output);
    }
    printer.close_list(output);
}

/// The token of a node that is nothing else, such as a name. Formats for people show the two as one.
pub(super) fn only_token(node: Node<'_>) -> Option<Leaf<'_>> {
    match node.field(0) {
        Value::Leaf(leaf) if node.field_count() == 1 && node.skipped().len() == 0 => Some(leaf),
        _ => None,
    }
}
