//! Giving the text that a repair left out to the innermost node around it.

use std::collections::VecDeque;

use rightmost_diagnostics::Span;

use super::arena::{Address, Arena, SPAN, StoredSpan};
use super::layout::{Layout, Shape, Slot};

#[derive(Debug, Default)]
pub(crate) struct Skipped {
    /// What the parse has not yet passed, in order.
    pub(crate) ahead: VecDeque<Span>,
    /// What it has passed, and no node holds yet.
    behind: Vec<Span>,
    claimed: Vec<(Address, Span)>,
}

impl Skipped {
    /// The parse has come to an offset.
    #[inline]
    pub(crate) fn pass(&mut self, offset: u32) {
        while let Some(skipped) = self.ahead.pop_front_if(|skipped| skipped.end <= offset) {
            self.behind.push(skipped);
        }
    }

    pub(crate) fn waits_for_node(&self) -> bool {
        !self.behind.is_empty()
    }

    /// Gives a new node what lies within it.
    #[inline]
    pub(crate) fn claim(&mut self, node: Address, span: Span) {
        while let Some(skipped) = self.behind.pop_if(|skipped| span.contains(*skipped)) {
            self.claimed.push((node, skipped));
        }
    }

    /// Each stretch with its node. What lies before the first token or after the last goes to the root, which grows.
    pub(crate) fn finish(mut self, arena: &mut Arena, layout: &Layout, root: Address) -> Vec<(Address, Span)> {
        let shape = arena.shape(root);
        if let Shape::Node { .. } = layout.shape(shape) {
            let mut stored = arena.span(root, SPAN);
            for span in self.behind.into_iter().chain(self.ahead) {
                stored = StoredSpan::new(if stored.span().is_empty() { span } else { stored.span().to(span) }, false);
                self.claimed.push((root, span));
            }
            let shares_span = |field| matches!(layout.slot(shape, field), Slot::Token(_, at) if at as usize == SPAN);
            if !(0..layout.field_count(shape)).any(shares_span) {
                arena.set_span(root, SPAN, stored);
            }
            self.claimed.sort_unstable();
        }
        self.claimed
    }
}
