//! A parse that can step back: what has been taken, and what is still to come.

use std::collections::VecDeque;

use rightmost_diagnostics::Span;

use super::input::Reader;
use super::stack::{Allowed, Stack, Stacks};
use super::word::Word;
use crate::tables::TerminalId;
use crate::token::Token;

/// The deepest stack that recovery follows. It takes about 50 bytes a state, where a plain parse takes 4.
pub(super) const MAX_DEPTH: u32 = 1 << 20;

/// The text leads into a rare form only if the parser then takes this many words.
const RARE_PROOF_LENGTH: usize = 8;

/// Correct text is taken so many words at a time.
const STRIDE: usize = 64;

/// How much work one error may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Effort {
    /// How many words before the error may be edited.
    pub(super) behind: usize,
    /// How many words after it a repair is tried on.
    pub(super) ahead: usize,
    /// The parser steps for each of the two searches.
    pub(super) steps: usize,
}

impl Effort {
    /// Most slips are obvious, and it finds only those.
    pub(super) const GLANCE: Effort = Effort { behind: 40, ahead: 128, steps: 30_000 };
    pub(super) const FULL: Effort = Effort { behind: 4096, ahead: 1024, steps: 300_000 };
    pub(super) const SLIGHT: Effort = Effort { behind: 2, ahead: 8, steps: 200 };
}

pub(super) struct Progress<'a> {
    pub(super) reader: Reader<'a>,
    pub(super) stack: Stack,
    /// Every token taken.
    pub(super) taken: Vec<Token>,
    /// The last of them as words, each with the stack before it. Within a stride that is worked out only when wanted.
    pub(super) recent: VecDeque<(Word, Option<Stack>)>,
    /// Words that were read or made up, and are not yet taken.
    pub(super) ahead: VecDeque<Word>,
}

impl<'a> Progress<'a> {
    pub(super) fn new(reader: Reader<'a>) -> Self {
        Self { reader, stack: Stack::START, taken: Vec::new(), recent: VecDeque::new(), ahead: VecDeque::new() }
    }

    /// Takes words until one cannot come or the stack is too deep, and returns it. `None` means that the sentence is complete.
    pub(super) fn advance(&mut self, stacks: &mut Stacks) -> Option<Word> {
        loop {
            stacks.by_parts = Default::default();
            // The first of those that stay has its stack.
            let surplus = self.recent.len().saturating_sub(Effort::FULL.behind);
            self.recent.drain(..self.last_with_stack(surplus));
            if self.stride(stacks) {
                continue;
            }
            for _ in 0..STRIDE {
                let word = self.pop();
                let Some((next, terminal)) = self.step(stacks, word) else {
                    self.ahead.push_front(word);
                    return Some(word);
                };
                if word.is_end() {
                    return None;
                }
                self.recent.push_back((word, Some(self.stack)));
                if stacks.context.is_fixed(word.token) {
                    self.recent.clear();
                }
                self.taken.push(word.token.taken_as(terminal));
                self.stack = next;
            }
        }
    }

    /// Takes a whole stride, if there is nothing special about it.
    fn stride(&mut self, stacks: &mut Stacks) -> bool {
        let is_plain = |word: &Word| !word.is_junk && !word.is_end() && !stacks.context.is_fixed(word.token);
        if self.peek(STRIDE).take_while(is_plain).count() < STRIDE || stacks.depth(self.stack) >= MAX_DEPTH {
            return false;
        }
        let (tokens, count) = (self.ahead.range(..STRIDE).map(|word| word.token), self.taken.len());
        let Some(after) = stacks.take_all(self.stack, tokens, |token| self.taken.push(token)) else {
            self.taken.truncate(count);
            return false;
        };
        let mut before = Some(std::mem::replace(&mut self.stack, after));
        self.recent.extend(self.ahead.drain(..STRIDE).map(|word| (word, before.take())));
        true
    }

    /// The last words taken, up to `count` of them, each with the stack before it.
    pub(super) fn behind(&mut self, stacks: &mut Stacks, count: usize) -> impl Iterator<Item = (Word, Stack)> {
        let first = self.recent.len().saturating_sub(count);
        for index in self.last_with_stack(first) + 1..self.recent.len() {
            if let ((word, Some(before)), (_, None)) = (self.recent[index - 1], self.recent[index]) {
                self.recent[index].1 = stacks.take(before, word.token);
            }
        }
        self.recent.range(first..).filter_map(|&(word, stack)| Some((word, stack?)))
    }

    fn last_with_stack(&self, up_to: usize) -> usize {
        (0..=up_to).rfind(|&index| self.recent.get(index).is_some_and(|(_, stack)| stack.is_some())).unwrap_or(0)
    }

    /// The stack after a word, and the terminal that the word is taken for.
    fn step(&mut self, stacks: &mut Stacks, word: Word) -> Option<(Stack, TerminalId)> {
        if word.is_junk || stacks.depth(self.stack) >= MAX_DEPTH {
            return None;
        }
        let common = stacks.step(self.stack, word.token, Allowed::CommonForms);
        if common.is_some() || !stacks.forms.has_rare() {
            return common;
        }
        let rare = stacks.step(self.stack, word.token, Allowed::AllForms)?;
        let mut proof = self.peek(RARE_PROOF_LENGTH).filter(|next| !next.is_junk);
        proof.try_fold(rare.0, |stack, next| Some(stacks.step(stack, next.token, Allowed::AllForms)?.0)).map(|_| rare)
    }

    /// Removes the next word.
    pub(super) fn pop(&mut self) -> Word {
        self.ahead.pop_front().unwrap_or_else(|| self.reader.next_word())
    }

    /// The next `count` words, or all up to and with the end of input.
    pub(super) fn peek(&mut self, count: usize) -> impl Iterator<Item = Word> {
        while self.ahead.len() < count && !self.ahead.back().is_some_and(Word::is_end) {
            self.ahead.push_back(self.reader.next_word());
        }
        self.ahead.iter().take(count).copied()
    }

    /// The word so many places ahead, or the end of input.
    pub(super) fn word_at(&mut self, at: usize) -> Word {
        _ = self.peek(at + 1);
        self.ahead[at.min(self.ahead.len() - 1)]
    }

    pub(super) fn previous(&self) -> Option<Word> {
        self.recent.back().map(|&(word, _)| word)
    }

    /// Forgets all that was taken, and returns its span.
    pub(super) fn restart(&mut self) -> Option<Span> {
        self.stack = Stack::START;
        self.recent.clear();
        let taken = std::mem::take(&mut self.taken);
        Some(taken.first()?.span.to(taken.last()?.span))
    }

    /// Puts back the last word taken, if it is still remembered.
    pub(super) fn step_back(&mut self, stacks: &mut Stacks) -> Option<Word> {
        let (word, stack) = self.behind(stacks, 1).next()?;
        self.recent.pop_back();
        self.taken.pop();
        self.ahead.push_front(word);
        self.stack = stack;
        Some(word)
    }
}
