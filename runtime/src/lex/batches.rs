//! The tuned lexer: it runs a [`Fused`] table over the text, and hands tokens over by the thousand.

use std::hint::select_unpredictable;

use rightmost_diagnostics::Span;

use super::error::LexError;
use super::fused::{ENDS_MATCH, Fused, FusedModes, TRAP};
use super::scanner::{Lexeme, Scanner};
use super::splice::Spliced;
use crate::tables::{LexerTables, TerminalId};
use crate::token::Token;

/// A batch stays in the fastest cache.
const BATCH_SIZE: usize = 1024;

/// How many bytes are read between looks at the trap and at the room left.
const STRIDE: usize = 32;

/// What follows the tokens of a batch.
#[derive(Clone, Copy, Debug)]
pub(crate) enum After<'l> {
    More,
    Error(LexError<'l>),
    End,
}

/// The fused table's place in the text. The current match starts at the scanner's position.
#[derive(Clone, Copy, Debug)]
struct Run {
    state: u16,
    position: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Batches<'a> {
    tables: &'a LexerTables,
    fused: &'a FusedModes,
    text: Spliced<'a>,
    scanner: Scanner<'a>,
    run: Option<Run>,
    /// The plain lexer works up to where the last run was trapped, so no byte is read by two runs.
    plain_until: usize,
    tokens: Box<[Token; BATCH_SIZE]>,
    count: usize,
}

impl<'a> Batches<'a> {
    pub(crate) fn new(tables: &'a LexerTables, fused: &'a FusedModes, text: &'a str) -> Self {
        Self {
            tables,
            fused,
            text: Spliced::new(text, tables.splice.as_deref()),
            scanner: Scanner::new(tables),
            run: None,
            plain_until: 0,
            tokens: Box::new([Token::new(TerminalId::END, Span::default()); BATCH_SIZE]),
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
        while matches!(after, After::More) && self.count + STRIDE < BATCH_SIZE {
            let is_plain =
                self.scanner.position < self.plain_until || self.scanner.position == self.text.joined().len();
            match self.fused.get(self.tables, self.scanner.mode()) {
                Some(fused) if !is_plain => self.run_fused(fused),
                _ => after = self.take_one_plainly(),
            }
        }
        if self.text.has_cuts() {
            for token in &mut self.tokens[..self.count] {
                token.span = self.text.original_span(token.span);
            }
        }
        after
    }

    fn take_one_plainly(&mut self) -> After<'a> {
        match self.scanner.next(self.text.joined()) {
            Some(Lexeme::Token(token)) => {
                self.tokens[self.count] = token;
                self.count += 1;
                After::More
            }
            Some(Lexeme::Skipped { .. }) => After::More,
            Some(Lexeme::Error(error)) => After::Error(LexError { span: self.text.original_span(error.span), ..error }),
            None => After::End,
        }
    }

    /// Runs until the batch is nearly full, the table is trapped, or too little text is left for a stride.
    fn run_fused(&mut self, fused: &Fused) {
        let text = self.text.joined().as_bytes();
        let Run { mut state, mut position } =
            self.run.take().unwrap_or(Run { state: fused.start, position: self.scanner.position });
        let (mut start, mut count) = (self.scanner.position as u32, self.count);
        let (tokens, next, marks) = (&mut *self.tokens, &*fused.next, &*fused.marks);
        self.plain_until = loop {
            let Some(stride) = text[position..].first_chunk::<STRIDE>() else { break text.len() };
            for (&byte, end) in stride.iter().zip(position as u32..) {
                let cell = usize::from(fused.classes[usize::from(byte)]) + usize::from(state);
                let mark = marks[cell];
                state = next[cell];
                // A token is written at every byte, and kept by counting it only where one really ends.
                let token = &mut tokens[count % BATCH_SIZE];
                token.terminal = TerminalId::new(usize::from(mark & !ENDS_MATCH));
                token.span = Span { start, end };
                count += usize::from(mark > ENDS_MATCH);
                start = select_unpredictable(mark >= ENDS_MATCH, end, start);
            }
            position += STRIDE;
            if state == TRAP {
                break position;
            }
            if count + STRIDE >= BATCH_SIZE {
                self.run = Some(Run { state, position });
                break 0;
            }
        };
        (self.scanner.position, self.count) = (start as usize, count);
    }
}
