//! The tuned lexer: it turns the marks of a [`Fused`] table into tokens, a block of text at a time.
//!
//! At a mark that it cannot handle, the plain [`Scanner`] takes over, until it stands at a mark in the main mode again.
//! No byte is marked twice, so this stays linear.

use std::hint::select_unpredictable;

use rightmost_diagnostics::Span;
use wide::u8x16;

use super::fused::{BLOCK_SIZE, Fused, HARD, Mark, NONE, Row, SKIP};
use super::scanner::{Lexeme, Scanner};
use super::settings::Settings;
use super::source::{After, Batch, GAP, TokenSource, room};
use crate::tables::{LexerTables, ModeId};
use crate::token::Token;

/// How many marks are looked at together, as the bits of a word.
const WORD: usize = u64::BITS as usize;

/// A batch ends once it has this many tokens.
const BATCH_SIZE: usize = 4096;

/// The marks of a stretch of text.
#[derive(Clone, Debug)]
struct Block {
    start: usize,
    end: usize,
    marks: Box<[Mark; BLOCK_SIZE]>,
    row_after: Row,
}

#[derive(Clone, Debug)]
pub(super) struct Batches<'a> {
    fused: Option<&'a Fused>,
    /// Its position is always the start of the next match.
    scanner: Scanner<'a>,
    block: Block,
    /// Where to look for the mark that ends the next match, unless the plain lexer must find it.
    cursor: Option<usize>,
    keeps_gaps: bool,
}

impl<'a> TokenSource<'a> for Batches<'a> {
    fn fill(&mut self, text: &str, batch: &mut Batch) -> After<'a> {
        let mut after = After::More;
        while matches!(after, After::More) && batch.count < BATCH_SIZE {
            self.cursor = match (self.fused, self.cursor) {
                (Some(fused), Some(cursor)) if cursor < self.block.end => self.take_marked(fused, cursor, batch),
                (Some(fused), Some(cursor)) => self.mark_block(fused, text, self.block.row_after, cursor),
                _ => {
                    after = self.take_one_plainly(text, batch);
                    self.fused.and_then(|fused| self.rejoin(fused, text))
                }
            }
        }
        after
    }
}

impl<'a> Batches<'a> {
    pub(super) fn new(tables: &'a LexerTables, settings: Option<&'a Settings>, fused: Option<&'a Fused>) -> Self {
        Self {
            fused,
            scanner: Scanner::new(tables, settings),
            block: Block { start: 0, end: 0, marks: Box::new([NONE; BLOCK_SIZE]), row_after: 0 },
            cursor: None,
            keeps_gaps: settings.is_some_and(Settings::need_gaps),
        }
    }

    /// Marks the block at `start`, if there is text left, and returns the cursor.
    fn mark_block(&mut self, fused: &Fused, text: &str, row: Row, start: usize) -> Option<usize> {
        let rest = text.as_bytes().get(start..).filter(|rest| !rest.is_empty())?;
        self.block.row_after = fused.mark(row, rest, &mut self.block.marks);
        (self.block.start, self.block.end) = (start, start + rest.len().min(BLOCK_SIZE));
        Some(start)
    }

    /// The cursor, if the marks hold from the plain lexer's position on.
    fn rejoin(&mut self, fused: &Fused, text: &str) -> Option<usize> {
        let position = self.scanner.position;
        if self.scanner.mode() != ModeId::MAIN || position < self.block.start {
            return None;
        }
        if position >= self.block.end {
            return self.mark_block(fused, text, fused.start, position);
        }
        (self.block.marks[position - self.block.start] != NONE).then_some(position + 1)
    }

    fn take_one_plainly(&mut self, text: &str, batch: &mut Batch) -> After<'a> {
        match self.scanner.next(text) {
            Some(Lexeme::Token(token)) => batch.push(token),
            Some(Lexeme::Skipped { span, .. }) if self.keeps_gaps => batch.push(Token::new(GAP, span)),
            Some(Lexeme::Skipped { .. }) => {}
            Some(Lexeme::Error(error)) => return After::Error(error),
            None => return After::End,
        }
        After::More
    }

    /// Takes the matches that end in the block, from `cursor` up to a hard one, and returns the new cursor.
    fn take_marked(&mut self, fused: &Fused, cursor: usize, batch: &mut Batch) -> Option<usize> {
        let Block { start: block_start, end: block_end, ref marks, .. } = self.block;
        let (mut start, mut count) = (self.scanner.position as u32, batch.count);
        let first = cursor - block_start;
        let words = marks.as_chunks::<WORD>().0.iter().zip((block_start as u32..).step_by(WORD));
        let mut unseen = u64::MAX << (first % WORD);
        let mut cursor = Some(block_end);
        'block: for (word, word_start) in words.take((block_end - block_start).div_ceil(WORD)).skip(first / WORD) {
            let tokens = room::<WORD>(&mut batch.tokens, count);
            let (ends, skips) = bits_of(word);
            let ends = ends & std::mem::replace(&mut unseen, u64::MAX);
            // A match starts at the mark before its own, which may lie in an earlier word.
            let last_of = |ends: u64| select_unpredictable(ends == 0, start, word_start + (ends | 1).ilog2());
            let mut left = ends & !skips;
            let mut kept = 0;
            while left != 0 {
                let offset = left.trailing_zeros();
                let span = Span { start: last_of(ends & !left & (left - 1)), end: word_start + offset };
                if word[offset as usize] == HARD {
                    (start, count, cursor) = (span.start, count + kept, None);
                    break 'block;
                }
                let token = &mut tokens[kept % WORD];
                (token.terminal, token.span) = (fused.terminals[usize::from(word[offset as usize])], span);
                kept += 1;
                left &= left - 1;
            }
            (start, count) = (last_of(ends), count + kept);
        }
        (self.scanner.position, batch.count) = (start as usize, count);
        cursor
    }
}

/// A bit for each mark that ends a match, and one for each that ends a skipped match.
#[inline]
fn bits_of(marks: &[Mark; WORD]) -> (u64, u64) {
    let equal_to = |wanted: Mark| {
        let bits = |sixteen: &[Mark; 16]| u8x16::new(*sixteen).cmp_eq(u8x16::splat(wanted)).move_mask() as u16;
        marks.as_chunks().0.iter().rev().fold(0, |all, sixteen| all << 16 | u64::from(bits(sixteen)))
    };
    (!equal_to(NONE), equal_to(SKIP))
}
