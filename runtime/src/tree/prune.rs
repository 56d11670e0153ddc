//! Taking out of a tree what some stretches of its text gave, as a dump does with a program's headers.

use rightmost_diagnostics::Span;

use super::arena::{Address, ELEMENT, FIRST, NEXT, SPAN, StoredSpan};
use super::handles::{Tree, Value};
use super::layout::{Shape, Slot};

impl Tree<'_> {
    /// Removes from every list the elements that lie within one of the stretches, which are in order and apart. The root
    /// shrinks to what is left.
    pub fn prune(&mut self, stretches: &[Span]) {
        let near = |span: Span| stretches.get(stretches.partition_point(|stretch| stretch.end < span.start));
        let overlaps = |span: Span| near(span).is_some_and(|stretch| stretch.start < span.end);
        let is_within = |span: Span| near(span).is_some_and(|stretch| stretch.contains(span));
        let Tree { arena, layout, .. } = self;
        let mut pending = vec![self.root];
        while let Some(record) = pending.pop() {
            let shape = arena.shape(record);
            match layout.shape(shape) {
                Shape::Node { field_count, .. } if overlaps(arena.span(record, SPAN).span()) => {
                    for field in 0..usize::from(field_count) {
                        if let Slot::Value(offset) | Slot::List(offset) = layout.slot(shape, field) {
                            pending.push(arena.address(record, offset as usize));
                        }
                    }
                }
                Shape::List => {
                    let mut cell = arena.address(record, FIRST);
                    arena.clear(record);
                    while cell != Address::NULL {
                        let (element, next) = (arena.address(cell, ELEMENT), arena.address(cell, NEXT));
                        let is_list = matches!(layout.shape(arena.shape(element)), Shape::List);
                        if is_list || !is_within(arena.span(element, SPAN).span()) {
                            arena.link(record, cell);
                            pending.push(element);
                        }
                        cell = next;
                    }
                }
                _ => {}
            }
        }
        self.skipped.retain(|&(_, span)| !is_within(span));
        if let Value::Node(root) = self.root()
            && overlaps(root.span())
        {
            let left = root.children().map(|child| child.span()).chain(root.skipped()).reduce(Span::to);
            self.arena.set_span(self.root, SPAN, StoredSpan::new(left.unwrap_or_default(), false));
        }
    }
}
