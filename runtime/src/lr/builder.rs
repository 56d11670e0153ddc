//! Building a tree from shifts and reductions, one plain step at a time.

use rightmost_diagnostics::Span;

use super::driver::Listener;
use super::spans::SpanStack;
use crate::lex::Spliced;
use crate::tables::{ProductionId, Tables};
use crate::token::Token;
use crate::tree::arena::{Address, Arena, StoredSpan};
use crate::tree::layout::{Layout, Shape};
use crate::tree::reduce::{Entry, reduce};
use crate::tree::{Skipped, Tree, settle_empty_spans};

/// The [`Listener`] that builds a [`Tree`]. See [`Language::tree_builder`](crate::Language::tree_builder).
///
/// It must hear a true parse in its language, bottom up, from whatever parser.
#[derive(Debug)]
pub struct TreeBuilder<'a> {
    tree: Tree<'a>,
    stack: Vec<Entry>,
    spans: SpanStack,
    skipped: Skipped,
    has_empty_spans: bool,
}

impl<'a> TreeBuilder<'a> {
    pub(crate) fn new(tables: &'a Tables, layout: &'a Layout, text: Spliced<'a>) -> Self {
        let arena = Arena::with_room(text.original().len());
        Self {
            tree: Tree { tables, layout, text, arena, root: Address::NULL, skipped: Vec::new() },
            stack: Vec::new(),
            spans: SpanStack::default(),
            skipped: Skipped::default(),
            has_empty_spans: false,
        }
    }

    /// Notes text that a repair left out. Call it in order, before the token that follows the text is shifted.
    pub fn skip(&mut self, span: Span) {
        self.skipped.ahead.push_back(span);
    }

    /// The tree, whose root is the value of the last reduction.
    pub fn finish(mut self) -> Tree<'a> {
        let Tree { layout, arena, skipped, .. } = &mut self.tree;
        let root = self.stack.last().map_or(Address::NULL, |entry| entry.record);
        *skipped = self.skipped.finish(arena, layout, root);
        if self.has_empty_spans {
            settle_empty_spans(arena, layout, root);
        }
        arena.trim();
        Tree { root, ..self.tree }
    }
}

impl Listener for TreeBuilder<'_> {
    fn shift(&mut self, token: Token) {
        self.skipped.pass(token.span.start);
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
            self.skipped.claim(record, span.span());
        }
        self.stack.truncate(base);
        self.stack.push(Entry { record, span });
    }
}
