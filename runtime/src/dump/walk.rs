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
pub(super) struct RepairNote<'t> {
    pub(super) kind: &'static str,
    pub(super) span: Span,
    pub(super) text: Option<&'t str>,
}

/// A format. Each value is announced by `enter`, and then told by one of the other methods or pairs of methods.
pub(super) trait Printer {
    fn enter(&mut self, place: Place<'_>, value: Option<Value<'_>>, output: &mut Output<'_>);
    fn absent(&mut self, output: &mut Output<'_>);
    fn leaf(&mut self, leaf: Leaf<'_>, output: &mut Output<'_>);
    fn note(&mut self, note: RepairNote<'_>, output: &mut Output<'_>);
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
    let mut above = Vec::new();
    let Some(mut frame) = start(Place::Root, root, printer, output) else { return Ok(()) };
    loop {
        output.flush_if_full()?;
        match resume(&mut frame, printer, output)? {
            Some(inner) => {
                // This deep are the items of a program: big enough to be worth it, and small enough to stay in the cache.
                if let (1, Frame::Node { node, .. }) = (above.len(), &inner) {
                    node.prefetch();
                }
                above.push(std::mem::replace(&mut frame, inner));
            }
            None => match above.pop() {
                Some(outer) => frame = outer,
                None => return Ok(()),
            },
        }
    }
}

/// Prints a frame's values up to one that opens another frame, or else to its end.
#[inline(always)]
fn resume<'t>(
    frame: &mut Frame<'t>,
    printer: &mut impl Printer,
    output: &mut Output<'_>,
) -> io::Result<Option<Frame<'t>>> {
    match frame {
        Frame::Node { node, next } => {
            let node = *node;
            while *next < node.field_count() {
                let index = std::mem::replace(next, *next + 1);
                if let Some(inner) = start(Place::Field { node, index }, node.field(index), printer, output) {
                    return Ok(Some(inner));
                }
            }
            if node.has_skipped() {
                print_skipped(node, printer, output);
            }
            printer.close_node(node, output);
        }
        Frame::List { elements, is_first } => {
            for element in elements {
                if let Some(inner) =
                    start(Place::Element { is_first: std::mem::take(is_first) }, element, printer, output)
                {
                    return Ok(Some(inner));
                }
                output.flush_if_full()?;
            }
            printer.close_list(output);
        }
    }
    Ok(None)
}

/// Prints a value, or opens it and returns its frame.
#[inline(always)]
fn start<'t>(
    place: Place<'t>,
    value: Value<'t>,
    printer: &mut impl Printer,
    output: &mut Output<'_>,
) -> Option<Frame<'t>> {
    printer.enter(place, Some(value), output);
    match value {
        Value::Absent => printer.absent(output),
        Value::Leaf(leaf) => printer.leaf(leaf, output),
        Value::Node(node) if node.is_missing() => {
            printer.note(RepairNote { kind: "Missing", span: node.span(), text: None }, output);
        }
        Value::Node(node) => {
            printer.open_node(node, output);
            // Half of all nodes are a name or a number, which need no frame.
            let Some(leaf) = only_token(node) else { return Some(Frame::Node { node, next: 0 }) };
            printer.enter(Place::Field { node, index: 0 }, Some(Value::Leaf(leaf)), output);
            printer.leaf(leaf, output);
            printer.close_node(node, output);
        }
        Value::List(list) => {
            printer.open_list(list.len(), output);
            return Some(Frame::List { elements: list.iter(), is_first: true });
        }
    }
    None
}

#[cold]
fn print_skipped(node: Node<'_>, printer: &mut impl Printer, output: &mut Output<'_>) {
    printer.enter(Place::Field { node, index: node.field_count() }, None, output);
    printer.open_list(node.skipped().len(), output);
    for (index, span) in node.skipped().enumerate() {
        printer.enter(Place::Element { is_first: index == 0 }, None, output);
        printer.note(RepairNote { kind: "Error", span, text: Some(node.text_at(span)) }, output);
    }
    printer.close_list(output);
}

/// The token of a node that is nothing else, such as a name. Formats for people show the two as one.
#[inline(always)]
pub(super) fn only_token(node: Node<'_>) -> Option<Leaf<'_>> {
    if node.field_count() != 1 || node.has_skipped() {
        return None;
    }
    if let Value::Leaf(leaf) = node.field(0) { Some(leaf) } else { None }
}
