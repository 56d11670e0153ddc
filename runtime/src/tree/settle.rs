//! Moving empty nodes and tokens inside their parents.
//!
//! When the parser makes an empty node it cannot know whether the parent will start with it or end with it, so it
//! puts it just after the last token. In `a   b`, if `b`'s parent starts with an empty node, that node belongs at `b`.

use rightmost_diagnostics::Span;

use super::arena::{Address, Arena, ELEMENT, FIRST, NEXT, SPAN, StoredSpan};
use super::layout::{Layout, Shape, Slot};

pub(crate) fn settle_empty_spans(arena: &mut Arena, layout: &Layout, root: Address) {
    let mut pending = vec![(root, Span { start: 0, end: u32::MAX })];
    while let Some((record, parent)) = pending.pop() {
        let shape = arena.shape(record);
        match layout.shape(shape) {
            Shape::Absent => {}
            Shape::Token(_) => drop(settle(arena, record, SPAN, parent)),
            Shape::List => {
                let mut cell = arena.address(record, FIRST);
                while cell != Address::NULL {
                    pending.push((arena.address(cell, ELEMENT), parent));
                    cell = arena.address(cell, NEXT);
                }
            }
            Shape::Node { field_count, .. } => {
                let span = settle(arena, record, SPAN, parent);
                for field in 0..usize::from(field_count) {
                    match layout.slot(shape, field) {
                        Slot::Value(offset) | Slot::List(offset) => {
                            pending.push((arena.address(record, offset as usize), span))
                        }
                        Slot::Token(_, offset) => drop(settle(arena, record, offset as usize, span)),
                        Slot::Absent | Slot::EmptyList => {}
                    }
                }
            }
        }
    }
}

fn settle(arena: &mut Arena, record: Address, offset: usize, parent: Span) -> Span {
    let stored = arena.span(record, offset);
    if !stored.span().is_empty() {
        return stored.span();
    }
    let span = Span::point(stored.span().end.min(parent.end).max(parent.start));
    arena.set_span(record, offset, StoredSpan::new(span, stored.is_missing()));
    span
}
