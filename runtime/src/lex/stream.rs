//! The lexer as an iterator.

use super::batches::{After, Batches};
use super::error::LexError;
use super::scanner::{Lexeme, Scanner};
use super::settings::Settings;
use super::splice::Spliced;
use crate::tables::LexerTables;
use crate::token::Token;

/// Every match in a text, skipped ones too. See [`Language::lexemes`](crate::Language::lexemes).
#[derive(Clone, Debug)]
pub struct Lexemes<'a> {
    text: Spliced<'a>,
    scanner: Scanner<'a>,
}

impl<'a> Lexemes<'a> {
    pub(crate) fn new(tables: &'a LexerTables, text: &'a str) -> Self {
        Self::with_settings(tables, None, text)
    }

    pub(crate) fn with_settings(tables: &'a LexerTables, settings: Option<&'a Settings>, text: &'a str) -> Self {
        Self { text: Spliced::new(text, tables.splice.as_deref()), scanner: Scanner::new(tables, settings) }
    }
}

impl<'a> Iterator for Lexemes<'a> {
    type Item = Lexeme<'a>;

    fn next(&mut self) -> Option<Lexeme<'a>> {
        let mut lexeme = self.scanner.next(self.text.joined())?;
        let span = lexeme.span_mut();
        *span = self.text.original_span(*span);
        Some(lexeme)
    }
}

/// The tokens and lexical errors of a text. See [`Language::lex`](crate::Language::lex).
#[derive(Clone, Debug)]
pub struct Tokens<'a> {
    batches: Batches<'a>,
    /// How many tokens of the batch have been handed out.
    taken: usize,
    after: After<'a>,
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(batches: Batches<'a>) -> Self {
        Self { batches, taken: 0, after: After::More }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Result<Token, LexError<'a>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(&token) = self.batches.tokens().get(self.taken) {
                self.taken += 1;
                return Some(Ok(token));
            }
            match self.after {
                After::More => (self.after, self.taken) = (self.batches.advance(), 0),
                After::Error(error) => {
                    self.after = After::More;
                    return Some(Err(error));
                }
                After::End => return None,
            }
        }
    }
}
