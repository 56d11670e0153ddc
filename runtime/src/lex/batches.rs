//! The tuned lexer: it turns the marks of a [`Fused`] table into tokens, a block of text at a time.
//!
//! At a mark that it cannot handle, the plain [`Scanner`] takes over, until it stands at a mark in the main mode again.
//! No byte is marked twice, so this stays linear.

use std::hint::select_unpredictable;

use rightmost_diagnostics::Span;
use wide::u8x16;

use super::error::LexError;
use super::fused::{BLOCK_SIZE, Fused, HARD, Mark, NONE, Row, SKIP};
use super::scanner::{Lexeme, Scanner};
use super::settings::Settings;
use super::splice::Spliced;
use crate::tables::{LexerTables, ModeId, TerminalId};
use crate::token::Token;

/// How many marks are looked at together, as the bits of a word.
const WORD: usize = u64::BITS as usize;

/// A batch ends once it has this many tokens.
const BATCH_SIZE: usize = 4096;

/// What follows the tokens of a batch.
#[derive(Clone, Copy, Debug)]
pub(crate) enum After<'l> {
    More,
    Error(LexError<'l>),
    End,
}

/// The marks of a stretch of text.
#[derive(Clone, Debug)]
struct Block {
    start: usize,
    end: usize,
    marks: Box<[Mark; BLOCK_SIZE]>,
    row_after: Row,
}

#[derive(Clone, Debug)]
pub(crate) struct Batches<'a> {
    fused: Option<&'a Fused>,
    text: Spliced<'a>,
    /// Its position is always the start of the next match.
    scanner: Scanner<'a>,
    block: Block,
    /// Where to look for the mark that ends the next match, unless the plain lexer must find it.
    cursor: Option<usize>,
    tokens: Vec<Token>,
    count: usize,
}

impl<'a> Batches<'a> {
    pub(crate) fn new(
        tables: &'a LexerTables,
        settings: Option<&'a Settings>,
        fused: Option<&'a Fused>,
        text: &'a str,
    ) -> Self {
        Self {
            fused,
            text: Spliced::new(text, tables.splice.as_deref()),
            scanner: Scanner::new(tables, settings),
            block: Block { start: 0, end: 0, marks: Box::new([NONE; BLOCK_SIZE]), row_after: 0 },
            cursor: None,
            tokens: Vec::new(),
            count: 0,
        }
    }

    /// The current batch.
    #[inline]
    pub(crate) fn tokens(&self) -> &[Token] {
        &self.tokens[..self.count]
    }

    pub(crate) fn into_text(self) -> Spliced<'a> {
        self.text
    }

    /// Replaces the batch by the next, which may be empty.
    pub(crate) fn advance(&mut self) -> After<'a> {
        self.count = 0;
        let mut after = After::More;
        while matches!(after, After::More) && self.count < BATCH_SIZE {
            match (self.fused, self.cursor) {
                (Some(fused), Some(cursor)) if cursor < self.block.end => self.cursor = self.take_marked(fused, cursor),
                (Some(fused), Some(cursor)) => self.cursor = self.mark_block(fused, self.block.row_after, cursor),
                _ => {
                    after = self.take_one_plainly();
                    self.cursor = self.fused.and_then(|fused| self.rejoin(fused));
                }
            }
        }
        if self.text.has_cuts() {
            for token in &mut self.tokens[..self.count] {
                token.span = self.text.original_span(token.span);
            }
        }
        after
    }

    /// Marks the block at `start`, if there is text left, and returns the cursor.
    fn mark_block(&mut self, fused: &Fused, row: Row, start: usize) -> Option<usize> {
        let rest = self.text.joined().as_bytes().get(start..).filter(|rest| !rest.is_empty())?;
        self.block.row_after = fused.mark(row, rest, &mut self.block.marks);
        (self.block.start, self.block.end) = (start, start + rest.len().min(BLOCK_SIZE));
        Some(start)
    }

    /// The cursor, if the marks hold from the plain lexer's position on.
    fn rejoin(&mut self, fused: &Fused) -> Option<usize> {
        let position = self.scanner.position;
        if self.scanner.mode() != ModeId::MAIN || position < self.block.start {
            return None;
        }
        if position >= self.block.end {
            return self.mark_block(fused, fused.start, position);
        }
        (self.block.marks[position - self.block.start] != NONE).then_some(position + 1)
    }

    fn take_one_plainly(&mut self) -> After<'a> {
        match self.scanner.next(self.text.joined()) {
            Some(Lexeme::Token(token)) => {
                room(&mut self.tokens, self.count)[0] = token;
                self.count += 1;
                After::More
            }
            Some(Lexeme::Skipped { .. }) => After::More,
            Some(Lexeme::Error(error)) => After::Error(LexError { span: self.text.original_span(error.span), ..error }),
            None => After::End,
        }
    }

    /// Takes the matches that end in the block, from `cursor` up to a hard one, and returns the new cursor.
    fn take_marked(&mut self, fused: &Fused, cursor: usize) -> Option<usize> {
        let Block { start: block_start, end: block_end, ref marks, .. } = self.block;
        let (mut start, mut count) = (self.scanner.position as u32, self.count);
        let first = cursor - block_start;
        let words = marks.as_chunks::<WORD>().0.iter().zip((block_start as u32..).step_by(WORD));
        let mut unseen = u64::MAX << (first % WORD);
        let mut cursor = Some(block_end);
        'block: for (word, word_start) in words.take((block_end - block_start).div_ceil(WORD)).skip(first / WORD) {
            let tokens = room(&mut self.tokens, count);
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
        (self.scanner.position, self.count) = (start as usize, count);
        cursor
    }
}

/// Space for a word's tokens after the first `count`.
#[inline]
fn room(tokens: &mut Vec<Token>, count: usize) -> &mut [Token] {
    if tokens.len() < count + WORD {
        tokens.resize(count + WORD, Token::new(TerminalId::END, Span::default()));
    }
    &mut tokens[count..count + WORD]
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
