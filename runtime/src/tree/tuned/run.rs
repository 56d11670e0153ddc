//! The tuned loop.
//!
//! Spans need no search here. A reduction ends where the last token did, and an empty symbol is given the lookahead's
//! start, so a reduction starts where its first symbol does; if that is not before its end, it is empty.

use std::hint::select_unpredictable;
use std::mem;
use std::ops::ControlFlow;

use rightmost_diagnostics::Span;

use super::recipe::{END, ENTRY_WORDS, Method, REACH, RECORD, START, STATE};
use super::table::{ACCEPT, SHIFT, TunedTable};
use crate::lex::{After, Batches};
use crate::tables::{ProductionId, StateId, Tables, TerminalId};
use crate::token::Token;
use crate::tree::arena::{Address, Arena, StoredSpan};
use crate::tree::handles::Tree;
use crate::tree::layout::Layout;
use crate::tree::reduce::{Entry, reduce};
use crate::tree::settle::settle_empty_spans;

/// Room for any `u16` place and a recipe's reach above it, so that indexing needs no check.
const STACK_WORDS: usize = (1 << u16::BITS) + ENTRY_WORDS + REACH;

/// The tree of a text of `length` bytes, or `None` if the plain parser must do the work.
pub(crate) fn parse_correct<'a>(
    table: &TunedTable,
    tables: &'a Tables,
    layout: &'a Layout,
    start: StateId,
    mut batches: Batches<'a>,
    length: usize,
) -> Option<Tree<'a>> {
    let mut stack: Box<[u32; STACK_WORDS]> = vec![0; STACK_WORDS].try_into().ok()?;
    stack[STATE] = table.row(start);
    let plain = Plain { tables, layout, has_empty_spans: false };
    let mut machine = Machine { plain, arena: Arena::with_room(length), top: 0, last_end: 0 };
    loop {
        let after = batches.advance();
        if matches!(after, After::Error(_)) || machine.take(table, &mut stack, batches.tokens()).is_break() {
            return None;
        }
        if matches!(after, After::End) {
            break;
        }
    }
    let end = Token::new(TerminalId::END, Span::new(length, length));
    let root = machine.take(table, &mut stack, &[end]).break_value()??;
    let Machine { mut arena, plain, .. } = machine;
    if plain.has_empty_spans {
        settle_empty_spans(&mut arena, layout, root);
    }
    arena.trim();
    Some(Tree { tables, layout, text: batches.into_text(), arena, root, skipped: Vec::new() })
}

struct Machine<'m> {
    plain: Plain<'m>,
    arena: Arena,
    /// The place of the top entry on the stack.
    top: u16,
    last_end: u32,
}

impl Machine<'_> {
    /// Shifts every token, or breaks with the root at the end of input, or with `None` to give up.
    #[inline(never)]
    fn take(
        &mut self,
        table: &TunedTable,
        stack: &mut [u32; STACK_WORDS],
        tokens: &[Token],
    ) -> ControlFlow<Option<Address>> {
        // Held in locals, these stay in registers.
        let (cells, recipes) = (&table.cells[..], &table.recipes[..]);
        let (mut arena, mut top, mut last_end) = (mem::take(&mut self.arena), self.top, self.last_end);
        let mut row = stack[usize::from(top) + STATE];
        for token in tokens {
            let column = token.terminal.index();
            let mut cell = cells[row as usize + column];
            while cell < SHIFT {
                let (production, popped) = (cell as usize / REACH, cell as u8);
                let recipe = &recipes[production];
                top = top.wrapping_sub(popped.into());
                let (below, body) = stack[usize::from(top)..].split_at_mut(ENTRY_WORDS);
                row = cells[below[STATE] as usize + recipe.goto_column as usize];
                cell = cells[row as usize + column];
                let copy = |index: usize| body[usize::from(recipe.copies[index])];
                body[RECORD] = if recipe.method == Method::Copy {
                    let words = [recipe.shape, body[START], last_end, copy(0), copy(1), copy(2), copy(3)];
                    let node = arena.push_first(words, recipe.size.into());
                    select_unpredictable(recipe.size == 0, copy(0), node.index() as u32)
                } else if recipe.method == Method::List {
                    let is_new = usize::from(recipe.copies[0]) == RECORD;
                    let list = if is_new { arena.new_list() } else { address(body[RECORD]) };
                    arena.append(list, address(copy(0)));
                    list.index() as u32
                } else {
                    if popped == 0 {
                        body[START] = token.span.start;
                    }
                    let record;
                    (arena, record) = self.plain.reduce(arena, ProductionId::new(production), body, last_end);
                    record.index() as u32
                };
                body[STATE] = row;
                top = push(top)?;
            }
            if cell >= ACCEPT {
                self.arena = arena;
                return ControlFlow::Break((cell == ACCEPT).then(|| address(stack[usize::from(top) + RECORD])));
            }
            (row, last_end, top) = (cell - SHIFT, token.span.end, push(top)?);
            let entry = &mut stack[usize::from(top)..];
            (entry[STATE], entry[START], entry[END]) = (row, token.span.start, last_end);
        }
        (self.arena, self.top, self.last_end) = (arena, top, last_end);
        ControlFlow::Continue(())
    }
}

#[inline]
fn push(top: u16) -> ControlFlow<Option<Address>, u16> {
    top.checked_add(ENTRY_WORDS as u16).map_or(ControlFlow::Break(None), ControlFlow::Continue)
}

#[inline]
fn address(word: u32) -> Address {
    Address::new(word as usize)
}

/// What the reductions with no recipe of their own need.
struct Plain<'p> {
    tables: &'p Tables,
    layout: &'p Layout,
    has_empty_spans: bool,
}

impl Plain<'_> {
    /// It takes the arena by value, since a reference would force the loop's copy out of its registers.
    #[cold]
    #[inline(never)]
    fn reduce(&mut self, mut arena: Arena, production: ProductionId, body: &[u32], last_end: u32) -> (Arena, Address) {
        let span = Span { start: body[START].min(last_end), end: last_end };
        self.has_empty_spans |= span.is_empty();
        let entry = |position: usize| {
            let words = &body[position * ENTRY_WORDS..];
            Entry {
                record: address(words[RECORD]),
                span: StoredSpan::new(Span { start: words[START], end: words[END] }, false),
            }
        };
        let record = reduce(&mut arena, self.tables, self.layout, production, StoredSpan::new(span, false), entry);
        (arena, record)
    }
}
