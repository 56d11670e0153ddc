//! The reductions that have no recipe of their own, and all those near a repair.

use std::cell::Cell;

use rightmost_diagnostics::Span;

use super::recipe::{END, ENTRY_WORDS, RECORD, START, address};
use super::widthless;
use crate::lex::{Indentation, Spliced};
use crate::tables::{ProductionId, Symbol, Tables};
use crate::tree::arena::{Address, Arena, SPAN, StoredSpan};
use crate::tree::layout::{Layout, Shape};
use crate::tree::reduce::{Entry, reduce};
use crate::tree::{Skipped, Tree, settle_empty_spans};

pub(super) struct Plain<'p> {
    tables: &'p Tables,
    layout: &'p Layout,
    indentation: Option<&'p Indentation>,
    has_empty_spans: bool,
    pub(super) skipped: Skipped,
    /// The entries that a repair made up: each one's place on the stack, and its offset in the text.
    missing: Vec<(u16, u32)>,
}

impl<'p> Plain<'p> {
    pub(super) fn new(tables: &'p Tables, layout: &'p Layout, indentation: Option<&'p Indentation>) -> Self {
        Self { tables, layout, indentation, has_empty_spans: false, skipped: Skipped::default(), missing: Vec::new() }
    }

    /// Whether a repair has left something that the next reductions must see to, as no recipe does.
    pub(super) fn is_near_repair(&self) -> bool {
        !self.missing.is_empty() || self.skipped.waits_for_node()
    }

    /// `below` is the place of the entry under the body. It takes the arena by value, since a reference would force the
    /// loop's copy out of its registers.
    #[cold]
    #[inline(never)]
    pub(super) fn reduce(
        &mut self,
        mut arena: Arena,
        production: ProductionId,
        below: u16,
        body: &[u32],
        last_end: u32,
    ) -> (Arena, Address) {
        let symbols = &self.tables.productions[production.index()].body;
        let span = Span { start: body[START].min(last_end), end: last_end };
        let turned = |position: usize| match symbols[position] {
            Symbol::Terminal(terminal) => Some((self.indentation.filter(|it| it.makes(terminal))?, terminal)),
            Symbol::Nonterminal(_) => None,
        };
        let has_turned = || (0..symbols.len()).any(|position| turned(position).is_some());
        let is_node = matches!(self.layout.shape(self.layout.node_shape(production)), Shape::Node { .. });
        self.has_empty_spans |= span.is_empty() && is_node || self.indentation.is_some() && has_turned();
        let place = |position: usize| below + ((position + 1) * ENTRY_WORDS) as u16;
        let first_missing = self.missing.partition_point(|&(at, _)| at <= below);
        let missing = &self.missing[first_missing..];
        let stores_missing = Cell::new(false);
        let entry = |position: usize| {
            let words = &body[position * ENTRY_WORDS..];
            let mut span = Span { start: words[START], end: words[END] };
            if let Some((indentation, terminal)) = self.indentation.and_then(|_| turned(position)) {
                span = widthless::turned_back(indentation, terminal, span);
            }
            let made_up =
                missing.iter().find(|&&(at, _)| at == place(position)).map(|&(_, offset)| Span::point(offset));
            stores_missing.update(|stores| stores || made_up.is_some());
            Entry { record: address(words[RECORD]), span: StoredSpan::new(made_up.unwrap_or(span), made_up.is_some()) }
        };
        let is_missing = span.is_empty() && !missing.is_empty();
        let record = reduce(&mut arena, self.tables, self.layout, production, StoredSpan::new(span, is_missing), entry);
        self.has_empty_spans |= stores_missing.get();
        self.missing.truncate(first_missing);
        self.missing.extend(is_missing.then(|| (place(0), last_end)));
        if is_node {
            self.skipped.claim(record, span);
        }
        (arena, record)
    }

    /// Notes that the entry at `place` is a token that a repair made up, and marks the leaf that its shift wrote, if any.
    pub(super) fn make_up(&mut self, arena: &mut Arena, place: u16, record: Address, offset: u32, last_end: u32) {
        self.missing.push((place, offset));
        if arena.holds(record) {
            self.has_empty_spans = true;
            let offset =
                if matches!(self.layout.shape(arena.shape(record)), Shape::Node { .. }) { last_end } else { offset };
            arena.set_span(record, SPAN, StoredSpan::new(Span::point(offset), true));
        }
    }

    pub(super) fn finish(self, mut arena: Arena, root: Address, text: Spliced<'p>) -> Tree<'p> {
        let Self { tables, layout, .. } = self;
        let skipped = self.skipped.finish(&mut arena, layout, root);
        if self.has_empty_spans {
            settle_empty_spans(&mut arena, layout, root);
        }
        arena.trim();
        Tree { tables, layout, text, arena, root, skipped }
    }
}
