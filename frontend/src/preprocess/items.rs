//! What the lexer finds in a file, a batch at a time. For a long file, another thread may lex ahead.

use std::collections::VecDeque;
use std::sync::mpsc;
use std::thread::{Builder, Scope};

use rightmost_diagnostics::Span;
use rightmost_runtime::{Language, LexError, Tokens};

/// How many tokens and errors a batch has, and how many batches the lexer may be ahead.
const BATCH_SIZE: usize = 4096;
const MAX_AHEAD: usize = 32;

/// The span of a token, or a lexical error.
pub(super) type Item<'a> = Result<Span, LexError<'a>>;

#[derive(Default)]
struct Batch<'a> {
    spans: Vec<Span>,
    /// Each with the number of spans before it.
    errors: VecDeque<(usize, LexError<'a>)>,
}

pub(super) struct Items<'a> {
    batches: Box<dyn Iterator<Item = Batch<'a>> + 'a>,
    batch: Batch<'a>,
    /// How many of its spans have been taken.
    taken: usize,
}

impl<'a> Items<'a> {
    pub(super) fn new(language: &'a Language, text: &'a str) -> Self {
        Self::of(Box::new(batches(language.lex(text))))
    }

    /// The same from a thread of its own, if one can be started. It ends when this is dropped.
    pub(super) fn ahead<'s>(scope: &'s Scope<'s, '_>, language: &'a Language, text: &'a str) -> Option<Self>
    where
        'a: 's,
    {
        let (sender, receiver) = mpsc::sync_channel(MAX_AHEAD);
        let lex = move || batches(language.lex(text)).all(|batch| sender.send(batch).is_ok());
        Builder::new().spawn_scoped(scope, lex).ok().map(|_| Self::of(Box::new(receiver.into_iter())))
    }

    fn of(batches: Box<dyn Iterator<Item = Batch<'a>> + 'a>) -> Self {
        Self { batches, batch: Batch::default(), taken: 0 }
    }

    #[inline]
    pub(super) fn next(&mut self) -> Option<Item<'a>> {
        let Some(&span) = self.before_error().first() else { return self.next_error_if(|_| true).map(Err) };
        self.taken += 1;
        Some(Ok(span))
    }

    pub(super) fn next_error_if(&mut self, is_wanted: impl Fn(&LexError<'a>) -> bool) -> Option<LexError<'a>> {
        let is_next = self.before_error().is_empty();
        self.batch.errors.pop_front_if(|(_, error)| is_next && is_wanted(error)).map(|(_, error)| error)
    }

    /// Takes some of the tokens that come next and are `is_wanted`, mostly all of them, and gives the last.
    #[inline]
    pub(super) fn take_run(&mut self, is_wanted: impl Fn(Span) -> bool) -> Option<Span> {
        let spans = self.before_error();
        let count = spans.iter().position(|&span| !is_wanted(span)).unwrap_or(spans.len());
        let last = spans[..count].last().copied();
        self.taken += count;
        last
    }

    /// The spans up to the next error or the end of their batch. Empty only if an error or the end of the file is next.
    #[inline]
    fn before_error(&mut self) -> &[Span] {
        if self.taken == self.batch.spans.len() && self.batch.errors.is_empty() {
            self.refill();
        }
        &self.batch.spans[self.taken..self.batch.errors.front().map_or(self.batch.spans.len(), |&(count, _)| count)]
    }

    #[cold]
    fn refill(&mut self) {
        (self.batch, self.taken) = (self.batches.next().unwrap_or_default(), 0);
    }
}

/// None of them is empty.
fn batches(mut tokens: Tokens<'_>) -> impl Iterator<Item = Batch<'_>> {
    // Memory that another core has read is slow to write a word at a time, so a batch is gathered here and then copied.
    let mut spans = Vec::with_capacity(BATCH_SIZE);
    std::iter::from_fn(move || {
        let mut errors = VecDeque::new();
        spans.clear();
        for item in tokens.by_ref().take(BATCH_SIZE) {
            match item {
                Ok(token) => spans.push(token.span),
                Err(error) => errors.push_back((spans.len(), error)),
            }
        }
        (spans.len() + errors.len() > 0).then(|| Batch { spans: spans.clone(), errors })
    })
}
