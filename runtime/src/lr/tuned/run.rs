//! Feeding the tuned loop: with a lexer's tokens, or with those that `recovery` has edited.

use std::ops::ControlFlow;

use rightmost_diagnostics::Span;

use super::machine::{Halt, Machine, STRIDE, Stack, zeros};
use super::plain::Plain;
use super::recipe::{RECORD, Recipe, STATE, address};
use super::table::TunedTable;
use super::widthless;
use crate::context::{Context, NoContext};
use crate::lex::{After, Feed, Spliced};
use crate::tables::{ProductionId, StateId, Tables, TerminalId};
use crate::token::Token;
use crate::tree::{Layout, Tree};

/// A language's tuned parser, from one start state.
#[derive(Clone, Copy)]
pub(crate) struct Tuned<'a> {
    pub(crate) table: &'a TunedTable,
    pub(crate) tables: &'a Tables,
    pub(crate) layout: &'a Layout,
    pub(crate) start: StateId,
}

impl<'a> Tuned<'a> {
    /// The tree of a text that has no error.
    pub(crate) fn parse<C: Context, const HAS_CONTEXT: bool>(
        self,
        mut feed: Feed<'a>,
        context: &mut C,
    ) -> Result<Tree<'a>, Halt> {
        let (table, length) = (self.table, feed.text.original().len());
        let indentation = table.indentation.as_ref();
        // A context must not see a span that is inside out.
        if HAS_CONTEXT && indentation.is_some() {
            return Err(Halt::Unfit);
        }
        let plain = Plain::new(self.tables, self.layout, indentation);
        let (mut machine, mut stack) = (Machine::<C, HAS_CONTEXT>::new(plain, length, context), self.stack());
        loop {
            let after = feed.advance();
            if let Some(indentation) = indentation {
                widthless::turn(indentation, feed.tokens(), machine.last_end, length as u32).ok_or(Halt::Unfit)?;
            }
            for tokens in feed.tokens().chunks(STRIDE) {
                goes_on(machine.take(table, &table.recipes, &mut stack, tokens))?;
            }
            match after {
                After::More => {}
                After::Error(_) => return Err(Halt::Error),
                After::End => return self.finish(machine, &table.recipes, &mut stack, feed.text),
            }
        }
    }

    /// The tree of a sentence that a repair has made, whose tokens are classified.
    ///
    /// Near each edit it takes a token at a time, and makes every reduction the plain way.
    pub(crate) fn parse_repaired(
        self,
        text: Spliced<'a>,
        sentence: &[Token],
        skipped: &[Span],
    ) -> Result<Tree<'a>, Halt> {
        let (Self { table, tables, layout, .. }, length, mut none) = (self, text.original().len(), NoContext);
        let mut machine = Machine::<_, false>::new(Plain::new(tables, layout, None), length, &mut none);
        machine.plain.skipped.ahead.extend(skipped);
        let plain = |index| Recipe::plain(tables, ProductionId::new(index));
        let plain_recipes: Vec<_> = (0..tables.productions.len()).map(plain).collect();
        let (mut stack, mut taken, mut next_typed) = (self.stack(), 0, 0);
        while let Some(&token) = sentence.get(taken) {
            let edit = machine.plain.skipped.ahead.front().map_or(u32::MAX, |skipped| skipped.end);
            let most = if machine.plain.is_near_repair() { 0 } else { STRIDE };
            let sound =
                sentence[taken..].iter().take(most).take_while(|it| !it.span.is_empty() && it.span.start < edit);
            let count = sound.count();
            if count > 0 {
                goes_on(machine.take(table, &table.recipes, &mut stack, &sentence[taken..][..count]))?;
            } else if token.is_missing() {
                // Its span is turned inside out, as that of a token of layout is.
                next_typed = (next_typed.max(taken)..)
                    .find(|&at| !sentence.get(at).is_some_and(|it| it.is_missing()))
                    .unwrap_or(taken);
                let start = sentence.get(next_typed).map_or(length as u32, |next| next.span.start);
                let turned = Token::new(token.terminal, Span { start, end: machine.last_end });
                goes_on(machine.take(table, &plain_recipes, &mut stack, &[turned]))?;
                let record = address(stack[usize::from(machine.top) + RECORD]);
                machine.plain.make_up(&mut machine.arena, machine.top, record, token.span.start, machine.last_end);
            } else if token.span.is_empty() {
                return Err(Halt::Unfit);
            } else {
                goes_on(machine.take(table, &plain_recipes, &mut stack, &[token]))?;
            }
            machine.plain.skipped.pass(token.span.start);
            taken += count.max(1);
        }
        self.finish(machine, &plain_recipes, &mut stack, text)
    }

    fn stack(self) -> Box<Stack> {
        let mut stack: Box<Stack> = zeros();
        stack[STATE] = self.table.row(self.start);
        stack
    }

    fn finish<C: Context, const HAS_CONTEXT: bool>(
        self,
        mut machine: Machine<'a, '_, C, HAS_CONTEXT>,
        recipes: &[Recipe],
        stack: &mut Stack,
        text: Spliced<'a>,
    ) -> Result<Tree<'a>, Halt> {
        let end = Token::new(TerminalId::END, Span::point(text.original().len() as u32));
        let root = machine.take(self.table, recipes, stack, &[end]).break_value().unwrap_or(Err(Halt::Error))?;
        Ok(machine.plain.finish(machine.arena, root, text))
    }
}

/// Only the end of input may break with a root.
fn goes_on<T>(flow: ControlFlow<Result<T, Halt>>) -> Result<(), Halt> {
    flow.break_value().map_or(Ok(()), |broken| Err(broken.err().unwrap_or(Halt::Unfit)))
}
