//! The tuned loop.
//!
//! Spans need no search here. A reduction ends where the last token did, and an empty symbol is given the lookahead's
//! start, so a reduction starts where its first symbol does; if that is not before its end, it is empty.

use std::hint::select_unpredictable;
use std::mem;
use std::ops::ControlFlow;

use super::leaves::MAX_LEAVES;
use super::plain::Plain;
use super::recipe::{COPIES, END, ENTRY_WORDS, Method, REACH, RECORD, Recipe, START, STATE, address};
use super::table::{ACCEPT, ERROR, ROW_BITS, TunedTable};
use crate::context::{Context, ContextState};
use crate::tables::{ProductionId, TerminalId};
use crate::token::Token;
use crate::tree::arena::{Address, Arena, FIELDS, SPAN};

/// Room for any `u16` place and a recipe's reach above it, so that indexing needs no check.
const STACK_WORDS: usize = (1 << u16::BITS) + ENTRY_WORDS + REACH;

pub(super) type Stack = [u32; STACK_WORDS];

/// How many tokens are taken between looks at the depth of the stack, and the deepest that leaves room for them.
pub(super) const STRIDE: usize = 1024;
const MAX_TOP: u16 = u16::MAX - ((STRIDE + 2) * ENTRY_WORDS) as u16;

/// Why the tuned parser gives no tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// The text has an error.
    Error,
    /// Only the plain parser can read the text, or the language.
    Unfit,
}

/// With no context, the loop is compiled without its steps.
pub(super) struct Machine<'p, 'm, C, const HAS_CONTEXT: bool> {
    pub(super) plain: Plain<'p>,
    pub(super) arena: Arena,
    /// The place of the top entry on the stack.
    pub(super) top: u16,
    pub(super) last_end: u32,
    context: &'m mut C,
    state: ContextState,
    /// For each entry, the context's state before the symbol above it.
    before: Box<[u32; STACK_WORDS / ENTRY_WORDS]>,
}

impl<'p, 'm, C: Context, const HAS_CONTEXT: bool> Machine<'p, 'm, C, HAS_CONTEXT> {
    pub(super) fn new(plain: Plain<'p>, length: usize, context: &'m mut C) -> Self {
        let (arena, state) = (Arena::with_room(length), ContextState::START);
        Self { plain, arena, top: 0, last_end: 0, context, state, before: zeros() }
    }

    /// Shifts up to a [`STRIDE`] of tokens, or breaks with the root at the end of input.
    #[inline(never)]
    pub(super) fn take(
        &mut self,
        table: &TunedTable,
        recipes: &[Recipe],
        stack: &mut Stack,
        tokens: &[Token],
    ) -> ControlFlow<Result<Address, Halt>> {
        if self.top > MAX_TOP {
            return ControlFlow::Break(Err(Halt::Unfit));
        }
        // Held in locals, these stay in registers.
        let cells = &table.cells[..];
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
                        return ControlFlow::Break(Err(Halt::Unfit));
                    }
                    if popped == 0 {
                        body[START] = token.span.start;
                    }
                    let record;
                    (arena, record) =
                        self.plain.reduce(arena, ProductionId::new(recipe.shape as usize), top, body, last_end);
                    record.index() as u32
                };
                body[STATE] = row;
                top = top.wrapping_add(ENTRY_WORDS as u16);
            }
            if cell >= ACCEPT {
                self.arena = arena;
                let root = address(stack[usize::from(top) + RECORD]);
                return ControlFlow::Break(if cell == ACCEPT { Ok(root) } else { Err(Halt::Error) });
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

/// An array on the heap, of which only the pages that are used cost anything.
pub(super) fn zeros<const N: usize>() -> Box<[u32; N]> {
    vec![0; N].try_into().expect("it has that length")
}
