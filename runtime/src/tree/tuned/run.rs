//! The tuned loop.
//!
//! Spans need no search here. A reduction ends where the last token did, and an empty symbol is given the lookahead's
//! start, so a reduction starts where its first symbol does; if that is not before its end, it is empty.

use std::hint::select_unpredictable;
use std::mem;
use std::ops::ControlFlow;

use rightmost_diagnostics::Span;

use super::leaves::MAX_LEAVES;
use super::recipe::{COPIES, END, ENTRY_WORDS, Method, REACH, RECORD, START, STATE};
use super::table::{ACCEPT, ERROR, ROW_BITS, TunedTable};
use super::widthless;
use crate::context::{Context, ContextState};
use crate::lex::{After, Feed, Indentation};
use crate::tables::{ProductionId, StateId, Symbol, Tables, TerminalId};
use crate::token::Token;
use crate::tree::arena::{Address, Arena, FIELDS, SPAN, StoredSpan};
use crate::tree::handles::Tree;
use crate::tree::layout::Layout;
use crate::tree::reduce::{Entry, reduce};
use crate::tree::settle::settle_empty_spans;

/// Room for any `u16` place and a recipe's reach above it, so that indexing needs no check.
const STACK_WORDS: usize = (1 << u16::BITS) + ENTRY_WORDS + REACH;

/// How many tokens are taken between looks at the depth of the stack, and the deepest that leaves room for them.
const STRIDE: usize = 1024;
const MAX_TOP: u16 = u16::MAX - ((STRIDE + 2) * ENTRY_WORDS) as u16;

/// The tree of a text of `length` bytes, or `None` if the plain parser must do the work.
///
/// With no context, the loop is compiled without its steps.
pub(crate) fn parse_correct<'a, C: Context, const HAS_CONTEXT: bool>(
    table: &TunedTable,
    tables: &'a Tables,
    layout: &'a Layout,
    start: StateId,
    mut feed: Feed<'a>,
    length: usize,
    context: &mut C,
) -> Option<Tree<'a>> {
    let indentation = table.indentation.as_ref();
    // A context must not see a span that is inside out.
    if HAS_CONTEXT && indentation.is_some() {
        return None;
    }
    let mut stack: Box<[u32; STACK_WORDS]> = vec![0; STACK_WORDS].try_into().ok()?;
    stack[STATE] = table.row(start);
    let plain = Plain { tables, layout, indentation, has_empty_spans: false };
    let before = vec![0; STACK_WORDS / ENTRY_WORDS].try_into().ok()?;
    let (arena, state) = (Arena::with_room(length), ContextState::START);
    let mut machine = Machine::<C, HAS_CONTEXT> { plain, arena, top: 0, last_end: 0, context, state, before };
    loop {
        let after = feed.advance();
        if let Some(indentation) = indentation {
            widthless::turn(indentation, feed.tokens(), machine.last_end, length as u32)?;
        }
        let takes = |tokens| machine.top <= MAX_TOP && machine.take(table, &mut stack, tokens).is_continue();
        if matches!(after, After::Error(_)) || !feed.tokens().chunks(STRIDE).all(takes) {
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
    Some(Tree { tables, layout, text: feed.text, arena, root, skipped: Vec::new() })
}

struct Machine<'m, C, const HAS_CONTEXT: bool> {
    plain: Plain<'m>,
    arena: Arena,
    /// The place of the top entry on the stack.
    top: u16,
    last_end: u32,
    context: &'m mut C,
    state: ContextState,
    /// For each entry, the context's state before the symbol above it.
    before: Box<[u32; STACK_WORDS / ENTRY_WORDS]>,
}

impl<C: Context, const HAS_CONTEXT: bool> Machine<'_, C, HAS_CONTEXT> {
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
        let mut state = self.state;
        let can_come = |row: u32| move |terminal: TerminalId| cells[row as usize + terminal.index()] != ERROR;
        for token in tokens {
            let is_of_concern = HAS_CONTEXT && self.context.concerns(state, *token);
            let mut column = token.terminal.index();
            if is_of_concern {
                column = self.context.classify(state, *token, &can_come(row)).index();
            }
            let mut cell = cells[row as usize + column];
            // Any cell but a reduction lies past the last recipe.
            while let Some(recipe) = recipes.get(cell as usize / REACH) {
                let popped = cell as u8;
                top = top.wrapping_sub(popped.into());
                let (below, body) = stack[usize::from(top)..].split_at_mut(ENTRY_WORDS);
                let row = cells[below[STATE] as usize + recipe.goto_column as usize];
                if HAS_CONTEXT {
                    let before = &mut self.before[usize::from(top) / ENTRY_WORDS];
                    if popped == 0 {
                        *before = state.index() as u32;
                    }
                    if recipe.is_watched {
                        let before = ContextState::new(*before as usize);
                        let production = ProductionId::new(cell as usize / REACH);
                        state = self.context.reduce(production, before, state, &can_come(below[STATE]));
                    }
                    if is_of_concern {
                        column = self.context.classify(state, *token, &can_come(row)).index();
                    }
                }
                cell = cells[row as usize + column];
                let copy = |index: usize| body[usize::from(recipe.copies[index])];
                body[RECORD] = if recipe.method == Method::Copy {
                    // All the words are written and only some kept, so that no branch depends on the size.
                    let words = arena.spare(FIELDS + COPIES);
                    (words[0], words[SPAN], words[SPAN + 1]) = (recipe.shape, body[START], last_end);
                    (0..COPIES).for_each(|index| words[FIELDS + index] = copy(index));
                    select_unpredictable(recipe.size == 0, words[FIELDS], arena.keep(recipe.size.into()).index() as u32)
                } else if recipe.method == Method::List {
                    let is_new = usize::from(recipe.copies[0]) == RECORD;
                    let list = if is_new { arena.new_list() } else { address(body[RECORD]) };
                    arena.append(list, address(copy(0)));
                    list.index() as u32
                } else {
                    if top > MAX_TOP {
                        return ControlFlow::Break(None);
                    }
                    if popped == 0 {
                        body[START] = token.span.start;
                    }
                    let record;
                    (arena, record) =
                        self.plain.reduce(arena, ProductionId::new(recipe.shape as usize), body, last_end);
                    record.index() as u32
                };
                body[STATE] = row;
                top = top.wrapping_add(ENTRY_WORDS as u16);
            }
            if cell >= ACCEPT {
                self.arena = arena;
                return ControlFlow::Break((cell == ACCEPT).then(|| address(stack[usize::from(top) + RECORD])));
            }
            (row, last_end) = (cell % (1 << ROW_BITS), token.span.end);
            let leaf = (cell >> ROW_BITS) as usize % MAX_LEAVES;
            arena.spare(FIELDS).copy_from_slice(&[table.leaf_shapes[leaf], token.span.start, last_end]);
            let record = arena.keep(select_unpredictable(leaf == 0, 0, FIELDS)).index() as u32;
            if HAS_CONTEXT {
                self.before[usize::from(top) / ENTRY_WORDS] = state.index() as u32;
                if is_of_concern {
                    state = self.context.shift(state, token.taken_as(TerminalId::new(column)));
                }
            }
            top = top.wrapping_add(ENTRY_WORDS as u16);
            let entry = &mut stack[usize::from(top)..];
            (entry[STATE], entry[RECORD], entry[START], entry[END]) = (row, record, token.span.start, last_end);
        }
        (self.arena, self.top, self.last_end, self.state) = (arena, top, last_end, state);
        ControlFlow::Continue(())
    }
}

#[inline]
fn address(word: u32) -> Address {
    Address::new(word as usize)
}

/// What the reductions with no recipe of their own need.
struct Plain<'p> {
    tables: &'p Tables,
    layout: &'p Layout,
    indentation: Option<&'p Indentation>,
    has_empty_spans: bool,
}

impl Plain<'_> {
    /// It takes the arena by value, since a reference would force the loop's copy out of its registers.
    #[cold]
    #[inline(never)]
    fn reduce(&mut self, mut arena: Arena, production: ProductionId, body: &[u32], last_end: u32) -> (Arena, Address) {
        let span = Span { start: body[START].min(last_end), end: last_end };
        let turned = |position: usize| match self.tables.productions[production.index()].body[position] {
            Symbol::Terminal(terminal) => Some((self.indentation.filter(|it| it.makes(terminal))?, terminal)),
            Symbol::Nonterminal(_) => None,
        };
        let has_turned = || (0..self.tables.productions[production.index()].body.len()).any(|at| turned(at).is_some());
        self.has_empty_spans |= span.is_empty() || self.indentation.is_some() && has_turned();
        let entry = |position: usize| {
            let words = &body[position * ENTRY_WORDS..];
            let mut span = Span { start: words[START], end: words[END] };
            if let Some((indentation, terminal)) = self.indentation.and_then(|_| turned(position)) {
                span = widthless::turned_back(indentation, terminal, span);
            }
            Entry { record: address(words[RECORD]), span: StoredSpan::new(span, false) }
        };
        let record = reduce(&mut arena, self.tables, self.layout, production, StoredSpan::new(span, false), entry);
        (arena, record)
    }
}
