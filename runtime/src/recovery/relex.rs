//! Lexing a text that recovery has made up.

use crate::lex::{LexError, Lexeme, Lexemes};
use crate::tables::LexerTables;
use crate::token::Token;

/// What a lexer hands on.
pub(super) type Item<'l> = Result<Token, LexError<'l>>;

pub(super) fn lex<'a>(lexer: &'a LexerTables, text: &'a str) -> impl Iterator<Item = Item<'a>> {
    Lexemes::new(lexer, text).filter_map(|lexeme| match lexeme {
        Lexeme::Token(token) => Some(Ok(token)),
        Lexeme::Error(error) => Some(Err(error)),
        Lexeme::Skipped { .. } => None,
    })
}
