//! The default format: a line for each node and field, with no box drawing, so that a change diffs as itself.
//! An absent field or an empty list takes no line.
//!
//! ```text
//! Return
//!   value: Binary
//!     left: Name a
//!     op: +
//!     right: Number 1
//! ```

use rightmost_diagnostics::quote;

use super::output::Output;
use super::walk::{Place, Printer, RepairNote, only_token};
use crate::tree::{Leaf, Node, Value};

/// Deeper lines give their depth as a number, or a sum of 100,000 terms would print gigabytes of spaces.
const MAX_INDENTED_DEPTH: usize = 60;

/// The most tokens that share a line.
const MAX_SHORT_LIST: usize = 8;

#[derive(Default)]
pub(super) struct Indented {
    depth: usize,
    /// Whether the line so far is a field's name, which its value follows after a space.
    is_after_name: bool,
    /// Whether the open node's one token is on the node's own line.
    is_in_short_node: bool,
    /// Whether the open list is a few tokens, which stand on the line of its field's name.
    is_in_short_list: bool,
}

impl Indented {
    fn new_line(&self, output: &mut Output<'_>) {
        output.byte(b'\n');
        output.spaces(2 * self.depth.min(MAX_INDENTED_DEPTH));
        if self.depth > MAX_INDENTED_DEPTH {
            output.byte(b'[');
            output.number(self.depth);
            output.text("] ");
        }
    }

    fn start_value(&self, output: &mut Output<'_>) {
        if self.is_after_name {
            output.byte(b' ');
        }
    }
}

#[inline]
fn annotate(node: Node<'_>, output: &mut Output<'_>) {
    if output.is_annotated() {
        output.visible(&output.facts_in_braces(node));
    }
}

impl Printer for Indented {
    fn enter(&mut self, place: Place<'_>, value: Option<Value<'_>>, output: &mut Output<'_>) {
        if self.is_in_short_list {
            return;
        }
        self.is_after_name = matches!(place, Place::Field { .. });
        let is_nothing = match value {
            Some(Value::List(list)) if self.is_after_name => {
                self.is_in_short_list =
                    list.len() <= MAX_SHORT_LIST && list.iter().all(|element| matches!(element, Value::Leaf(_)));
                list.is_empty()
            }
            _ => matches!(value, Some(Value::Absent)),
        };
        if is_nothing || self.is_in_short_node || matches!(place, Place::Root) {
            return;
        }
        self.new_line(output);
        if let Some(name) = place.field_name() {
            output.visible(name);
            output.byte(b':');
        }
    }

    fn absent(&mut self, _: &mut Output<'_>) {}

    fn leaf(&mut self, leaf: Leaf<'_>, output: &mut Output<'_>) {
        self.start_value(output);
        let text = leaf.text();
        if leaf.is_missing() {
            output.text("Missing ");
            output.visible(leaf.name());
        } else if text.is_empty() || text.trim_ascii() != text {
            output.quoted(text);
        } else {
            output.visible_token(text);
        }
        output.span(|| leaf.span());
    }

    fn note(&mut self, note: RepairNote<'_>, output: &mut Output<'_>) {
        self.start_value(output);
        output.text(note.kind);
        if let Some(text) = note.text {
            output.byte(b' ');
            output.text(&quote(text));
        }
        output.span(|| note.span);
    }

    fn open_node(&mut self, node: Node<'_>, output: &mut Output<'_>) {
        self.start_value(output);
        output.visible(node.kind_name());
        self.is_in_short_node = only_token(node).is_some_and(|leaf| leaf.span() == node.span());
        if !self.is_in_short_node {
            output.span(|| node.span());
            annotate(node, output);
        }
        self.depth += 1;
    }

    fn close_node(&mut self, node: Node<'_>, output: &mut Output<'_>) {
        if std::mem::take(&mut self.is_in_short_node) {
            annotate(node, output);
        }
        self.depth -= 1;
    }

    fn open_list(&mut self, length: usize, output: &mut Output<'_>) {
        if !self.is_after_name {
            output.text(if length == 0 { "[]" } else { "[…]" });
        }
        self.depth += 1;
    }

    fn close_list(&mut self, _: &mut Output<'_>) {
        self.is_in_short_list = false;
        self.depth -= 1;
    }
}
