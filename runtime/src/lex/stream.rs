//! The lexer put together with its adapters, as iterators and as batches.

use super::batches::Batches;
use super::error::LexError;
use super::fused::Fused;
use super::indentation::{Indented, Layout};
use super::scanner::{Lexeme, Scanner};
use super::settings::Settings;
use super::source::{After, Batch, TokenSource};
use super::splice::Spliced;
use crate::tables::LexerTables;
use crate::token::Token;

/// Every match in a text, skipped ones too. See [`Language::lexemes`](crate::Language::lexemes).
#[derive(Clone, Debug)]
pub struct Lexemes<'a> {
    text: Spliced<'a>,
    scanner: Scanner<'a>,
    layout: Option<Box<Layout<'a>>>,
}

impl<'a> Lexemes<'a> {
    pub(crate) fn new(tables: &'a LexerTables, text: &'a str) -> Self {
        Self::with_settings(tables, None, text)
    }

    pub(crate) fn with_settings(tables: &'a LexerTables, settings: Option<&'a Settings>, text: &'a str) -> Self {
        let layout = settings.and_then(|it| it.indentation.as_ref()).map(|rules| Box::new(Layout::new(rules)));
        Self { text: Spliced::new(text, tables.splice.as_deref()), scanner: Scanner::new(tables, settings), layout }
    }
}

impl<'a> Iterator for Lexemes<'a> {
    type Item = Lexeme<'a>;

    fn next(&mut self) -> Option<Lexeme<'a>> {
        let text = self.text.joined();
        let mut lexeme = match &mut self.layout {
            Some(layout) => layout.next(text, || self.scanner.next(text))?,
            None => self.scanner.next(text)?,
        };
        let span = lexeme.span_mut();
        *span = self.text.original_span(*span);
        Some(lexeme)
    }
}

/// What a lexer hands on.
pub(crate) type Item<'l> = Result<Token, LexError<'l>>;

/// By the plain lexer, with no settings: for a short text that was made up or mended.
pub(crate) fn lex<'a>(lexer: &'a LexerTables, text: &'a str) -> impl Iterator<Item = Item<'a>> {
    Lexemes::new(lexer, text).filter_map(|lexeme| match lexeme {
        Lexeme::Token(token) => Some(Ok(token)),
        Lexeme::Error(error) => Some(Err(error)),
        Lexeme::Skipped { .. } => None,
    })
}

/// The batches of a language's token source. That reads the joined text, and here its spans are mapped back.
#[derive(Clone, Debug)]
pub(crate) struct Feed<'a> {
    pub(crate) text: Spliced<'a>,
    source: Source<'a>,
    batch: Batch,
}

/// Not a `dyn`, since [`Tokens`] can be cloned.
#[derive(Clone, Debug)]
enum Source<'a> {
    Bare(Box<Batches<'a>>),
    Indented(Box<Indented<'a, Batches<'a>>>),
}

impl<'a> Feed<'a> {
    pub(crate) fn new(
        tables: &'a LexerTables,
        settings: Option<&'a Settings>,
        fused: Option<&'a Fused>,
        text: &'a str,
    ) -> Self {
        let lexer = Batches::new(tables, settings, fused);
        let source = match settings.and_then(|it| it.indentation.as_ref()) {
            Some(rules) => Source::Indented(Box::new(Indented::new(rules, lexer))),
            None => Source::Bare(Box::new(lexer)),
        };
        Self { text: Spliced::new(text, tables.splice.as_deref()), source, batch: Batch::default() }
    }

    /// The current batch.
    #[inline]
    pub(crate) fn tokens(&mut self) -> &mut [Token] {
        &mut self.batch.tokens[..self.batch.count]
    }

    /// Replaces the batch by the next, which may be empty.
    pub(crate) fn advance(&mut self) -> After<'a> {
        let source: &mut dyn TokenSource = match &mut self.source {
            Source::Bare(source) => &mut **source,
            Source::Indented(source) => &mut **source,
        };
        self.batch.count = 0;
        let mut after = source.fill(self.text.joined(), &mut self.batch);
        if self.text.has_cuts() {
            let error = if let After::Error(error) = &mut after { Some(&mut error.span) } else { None };
            let spans = self.batch.tokens[..self.batch.count].iter_mut().map(|token| &mut token.span);
            self.text.restore(spans);
            self.text.restore(error.into_iter());
        }
        after
    }
}

/// The tokens and lexical errors of a text. See [`Language::lex`](crate::Language::lex).
#[derive(Clone, Debug)]
pub struct Tokens<'a> {
    feed: Feed<'a>,
    /// How many tokens of the batch have been handed out.
    taken: usize,
    after: After<'a>,
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(feed: Feed<'a>) -> Self {
        Self { feed, taken: 0, after: After::More }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Result<Token, LexError<'a>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(&token) = self.feed.tokens().get(self.taken) {
                self.taken += 1;
                return Some(Ok(token));
            }
            match self.after {
                After::More => (self.after, self.taken) = (self.feed.advance(), 0),
                After::Error(error) => {
                    self.after = After::More;
                    return Some(Err(error));
                }
                After::End => return None,
            }
        }
    }
}
