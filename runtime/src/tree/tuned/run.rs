//! The tuned loop.
//!
//! Spans need no search here. A reduction ends where the last token did, and an empty symbol is given the lookahead's
//! start, so a reduction starts where its first symbol does; if that is not before its end, it is empty.

use std::hint::select_unpredictable;
use std::ops::ControlFlow;

use rightmost_diagnostics::Span;

use super::table::{ACCEPT, END, ENTRY_WORDS, Method, REACH, RECORD, SHIFT, START, STATE, TunedTable};
use crate::lex::{After, Batches};
use crate::tables::{ProductionId, StateId, Tables, TerminalId};
use crate::token::Token;
use crate::tree::arena::{Address, Arena, StoredSpan};
use crate::tree::handles::Tree;
use crate::tree::layout::Layout;
use crate::tree::reduce::{Entry, reduce};
use crate::tree::settle::settle_empty_spans;

/// The tree of a text of `length` bytes, or `None` if the text has an error.
pub(crate) fn parse_correct<'a>(
    table: &TunedTable,
    tables: &'a Tables,
    layout: &'a Layout,
    start: StateId,
    mut batches: Batches<'a>,
    length: usize,
) -> Option<Tree<'a>> {
    let stack = vec![table.row(start), 0, 0, 0];
    let arena = Arena::with_room(length);
    let mut machine =
        Machine { table, tables, layout, arena, stack, top: ENTRY_WORDS, last_end: 0, has_empty_spans: false };
    loop {
        let after = batches.advance();
        if matches!(after, After::Error(_)) || machine.take(batches.tokens()).is_break() {
            return None;
        }
        if matches!(after, After::End) {
            break;
        }
    }
    let root = machine.take(&[Token::new(TerminalId::END, Span::new(length, length))]).break_value()??;
    let Machine { mut arena, has_empty_spans, .. } = machine;
    if has_empty_spans {
        settle_empty_spans(&mut arena, layout, root);
    }
    arena.trim();
    Some(Tree { tables, layout, text: batches.into_text(), arena, root, skipped: Vec::new() })
}

struct Machine<'m> {
    table: &'m TunedTable,
    tables: &'m Tables,
    layout: &'m Layout,
    arena: Arena,
    /// Entries up to `top`, and at least [`REACH`] spare words above them. Only a token's entry has its [`END`].
    stack: Vec<u32>,
    top: usize,
    last_end: u32,
    has_empty_spans: bool,
}

impl Machine<'_> {
    /// Shifts every token, or breaks with the root at the end of input, or with `None` at an error.
    #[inline(never)]
    fn take(&mut self, tokens: &[Token]) -> ControlFlow<Option<Address>> {
        let (cells, recipes) = (&self.table.cells[..], &self.table.recipes[..]);
        let (mut top, mut last_end) = (self.top, self.last_end);
        let mut row = self.stack[top - ENTRY_WORDS + STATE];
        self.make_room(top, tokens.len());
        for token in tokens {
            let column = token.terminal.index();
            let mut cell = cells[row as usize + column];
            while let Some(recipe) = recipes.get(cell as usize) {
                let base = top - recipe.pop as usize;
                let (below, body) = self.stack[base - ENTRY_WORDS..base + REACH].split_at_mut(ENTRY_WORDS);
                row = cells[below[STATE] as usize + recipe.goto_column as usize];
                cell = cells[row as usize + column];
                let [first, second, third, fourth] = recipe.copies.map(|offset| body[usize::from(offset) % REACH]);
                match recipe.method {
                    Method::Copy if body[START] < last_end => {
                        let words = [recipe.shape, body[START], last_end, first, second, third, fourth];
                        let node = self.arena.push_first(words, recipe.size as usize).index() as u32;
                        body[RECORD] = select_unpredictable(recipe.size == 0, first, node);
                    }
                    Method::Append => self.arena.append(address(body[RECORD]), address(first)),
                    Method::NewList => {
                        let list = self.arena.new_list();
                        self.arena.append(list, address(first));
                        body[RECORD] = list.index() as u32;
                    }
                    Method::Copy | Method::Plain => {
                        if base == top {
                            body[START] = token.span.start;
                            self.make_room(top, tokens.len());
                        }
                        self.reduce_plainly(recipe.production, base, last_end);
                    }
                }
                self.stack[base + STATE] = row;
                top = base + ENTRY_WORDS;
            }
            if cell >= ACCEPT {
                return ControlFlow::Break((cell == ACCEPT).then(|| address(self.stack[top - ENTRY_WORDS + RECORD])));
            }
            (row, last_end) = (cell - SHIFT, token.span.end);
            self.stack[top..top + ENTRY_WORDS].copy_from_slice(&[row, 0, token.span.start, last_end]);
            top += ENTRY_WORDS;
        }
        (self.top, self.last_end) = (top, last_end);
        ControlFlow::Continue(())
    }

    #[inline(never)]
    fn reduce_plainly(&mut self, production: ProductionId, base: usize, last_end: u32) {
        let body = &mut self.stack[base..];
        let span = Span { start: body[START].min(last_end), end: last_end };
        self.has_empty_spans |= span.is_empty();
        let entry = |position: usize| {
            let words = &body[position * ENTRY_WORDS..];
            Entry {
                record: address(words[RECORD]),
                span: StoredSpan::new(Span { start: words[START], end: words[END] }, false),
            }
        };
        let record = reduce(&mut self.arena, self.tables, self.layout, production, StoredSpan::new(span, false), entry);
        body[RECORD] = record.index() as u32;
    }

    /// Makes sure that `entries` more fit above `top`.
    fn make_room(&mut self, top: usize, entries: usize) {
        let needed = top + (entries + 1) * ENTRY_WORDS + REACH;
        if self.stack.len() < needed {
            self.stack.resize(needed, 0);
        }
    }
}

#[inline]
fn address(word: u32) -> Address {
    Address::new(word as usize)
}
