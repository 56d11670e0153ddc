//! Building a tree from shifts and reductions, one plain step at a time.

use std::collections::VecDeque;

use rightmost_diagnostics::Span;

use super::arena::{Address, Arena, SPAN, StoredSpan};
use super::handles::Tree;
use super::layout::{Layout, Shape, Slot};
use super::reduce::{Entry, reduce};
use super::settle::settle_empty_spans;
use crate::lex::Spliced;
use crate::lr::{Listener, SpanStack};
use crate::tables::{ProductionId, Tables};
use crate::token::Token;

/// The [`Listener`] that builds a [`Tree`]. See [`Language::tree_builder`](crate::Language::tree_builder).
///
/// It must hear a true parse in its language, bottom up, from whatever parser.
#[derive(Debug)]
pub struct TreeBuilder<'a> {
    tree: Tree<'a>,
    stack: Vec<Entry>,
    spans: SpanStack,
    /// Skipped text that the parse has not yet passed, and that it has passed but no node holds yet.
    skipped_ahead: VecDeque<Span>,
    skipped_behind: Vec<Span>,
    has_empty_spans: bool,
}

impl<'a> TreeBuilder<'a> {
    pub(crate) fn new(tables: &'a Tables, layout: &'a Layout, text: Spliced<'a>) -> Self {
        let arena = Arena::with_room(text.original().len());
        Self {
            tree: Tree { tables, layout, text, arena, root: Address::NULL, skipped: Vec::new() },
            stack: Vec::new(),
            spans: SpanStack::default(),
            skipped_ahead: VecDeque::new(),
            skipped_behind: Vec::new(),
            has_empty_spans: false,
        }
    }

    /// Notes text that a repair left out. Call it in order, before the token that follows the text is shifted.
    pub fn skip(&mut self, span: Span) {
        self.skipped_ahead.push_back(span);
    }

    /// The tree, whose root is the value of the last reduction.
    pub fn finish(mut self) -> Tree<'a> {
        let Tree { layout, arena, skipped, .. } = &mut self.tree;
        let root = self.stack.last().map_or(Address::NULL, |entry| entry.record);
        if let Shape::Node { .. } = layout.shape(arena.shape(root)) {
            // Text skipped before the first token or after the last belongs to the root, which grows to hold it.
            let mut stored = arena.span(root, SPAN);
            let shares_span = |field| matches!(layout.slot(arena.shape(root), field), Slot::Token(_, offset) if offset as usize == SPAN);
            let can_grow = !(0..layout.field_count(arena.shape(root))).any(shares_span);
            for span in self.skipped_behind.into_iter().chain(self.skipped_ahead) {
                stored = StoredSpan::new(if stored.span().is_empty() { span } else { stored.span().to(span) }, false);
                skipped.push((root, span));
            }
            if can_grow {
                arena.set_span(root, SPAN, stored);
            }
            skipped.sort_unstable();
        }
        if self.has_empty_spans {
            settle_empty_spans(arena, layout, root);
        }
        arena.trim();
        Tree { root, ..self.tree }
    }

    /// Gives a new node the skipped text that lies within it.
    fn claim_skipped(&mut self, node: Address, span: Span) {
        while let Some(skipped) = self.skipped_behind.pop_if(|skipped| span.contains(*skipped)) {
            self.tree.skipped.push((node, skipped));
        }
    }
}

impl Listener for TreeBuilder<'_> {
    fn shift(&mut self, token: Token) {
        while let Some(skipped) = self.skipped_ahead.pop_front_if(|skipped| skipped.end <= token.span.start) {
            self.skipped_behind.push(skipped);
        }
        self.has_empty_spans |= token.span.is_empty();
        self.spans.shift(token.span);
        self.stack.push(Entry { record: Address::NULL, span: StoredSpan::new(token.span, token.is_missing()) });
    }

    fn reduce(&mut self, production: ProductionId) {
        let length = self.tree.tables.productions[production.index()].body.len();
        let Some(base) = self.stack.len().checked_sub(length) else { return };
        let span = self.spans.reduce(length);
        let is_missing = span.is_empty() && self.stack[base..].iter().any(|entry| entry.span.is_missing());
        let span = StoredSpan::new(span, is_missing);
        let Tree { tables, layout, arena, .. } = &mut self.tree;
        let record = reduce(arena, tables, layout, production, span, |position| self.stack[base + position]);
        if matches!(layout.shape(layout.node_shape(production)), Shape::Node { .. }) {
            self.has_empty_spans |= span.span().is_empty();
            self.claim_skipped(record, span.span());
        }
        self.stack.truncate(base);
        self.stack.push(Entry { record, span });
    }
}
