//! Building a tree from shifts and reductions, one plain step at a time.

use std::collections::VecDeque;

use rightmost_diagnostics::Span;

use super::arena::{Address, Arena, SPAN, StoredSpan};
use super::handles::Tree;
use super::layout::{Layout, Shape, Slot};
use super::settle::settle_empty_spans;
use crate::lex::Spliced;
use crate::lr::{Listener, SpanStack};
use crate::tables::{Build, Production, ProductionId, Symbol, Tables};
use crate::token::Token;

/// The value of a symbol on the stack. A token gets a record only if something needs its address.
#[derive(Clone, Copy, Debug)]
struct Entry {
    record: Address,
    span: StoredSpan,
}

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
        Self {
            tree: Tree { tables, layout, text, arena: Arena::new(), root: Address::NULL, skipped: Vec::new() },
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
        Tree { root, ..self.tree }
    }

    /// The value of a reduction whose body starts at `base` on the stack.
    fn build(&mut self, id: ProductionId, base: usize, span: StoredSpan) -> Address {
        let production = &self.tree.tables.productions[id.index()];
        match production.build {
            Build::Nothing => Address::NULL,
            Build::Pass(position) => self.record_of(production, base, position),
            Build::Node { ref fields, .. } => {
                let node = self.begin_node(id, span);
                self.push_fields(id, fields, base);
                node
            }
            Build::Children(_) => {
                let list = self.tree.arena.new_list();
                for position in 0..production.body.len() {
                    self.append(list, production, base, Some(position as u16));
                }
                let node = self.begin_node(id, span);
                self.tree.arena.push_address(list);
                node
            }
            Build::NewList { element } => {
                let list = self.tree.arena.new_list();
                self.append(list, production, base, element)
            }
            Build::Append { element } => self.append(self.stack[base].record, production, base, element),
        }
    }

    fn begin_node(&mut self, id: ProductionId, span: StoredSpan) -> Address {
        let node = self.tree.arena.begin(self.tree.layout.node_shape(id), span);
        let span = span.span();
        self.has_empty_spans |= span.is_empty();
        while let Some(skipped) = self.skipped_behind.pop_if(|skipped| span.contains(*skipped)) {
            self.tree.skipped.push((node, skipped));
        }
        node
    }

    fn push_fields(&mut self, id: ProductionId, positions: &[Option<u16>], base: usize) {
        let Tree { layout, arena, .. } = &mut self.tree;
        for (field, position) in positions.iter().enumerate() {
            let Some(position) = position else { continue };
            let entry = self.stack[base + usize::from(*position)];
            match layout.slot(layout.node_shape(id), field) {
                Slot::Value(_) | Slot::List(_) => arena.push_address(entry.record),
                Slot::Token(_, offset) if offset as usize != SPAN => arena.push_span(entry.span),
                Slot::Token(..) | Slot::Absent | Slot::EmptyList => {}
            }
        }
    }

    fn append(&mut self, list: Address, production: &Production, base: usize, element: Option<u16>) -> Address {
        if let Some(position) = element {
            let element = self.record_of(production, base, position);
            self.tree.arena.append(list, element);
        }
        list
    }

    fn record_of(&mut self, production: &Production, base: usize, position: u16) -> Address {
        let entry = self.stack[base + usize::from(position)];
        match production.body[usize::from(position)] {
            Symbol::Terminal(terminal) => self.tree.arena.begin(self.tree.layout.token_shape(terminal), entry.span),
            Symbol::Nonterminal(_) => entry.record,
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
        let record = self.build(production, base, span);
        self.stack.truncate(base);
        self.stack.push(Entry { record, span });
    }
}
