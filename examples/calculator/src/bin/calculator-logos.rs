//! The calculator's parser and actions, fed by an outside lexer that also takes `×` and `÷`.
//!
//! `cargo run -p calculator --bin calculator-logos -- '6 × 7'`

use calculator::Arithmetic;
use calculator::syntax::{self, terminal};
use logos::Logos;
use rightmost_runtime::tables::TerminalId;
use rightmost_runtime::{LexError, Token};

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+")]
enum Word {
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[regex("[*×]")]
    Times,
    #[regex("[/÷]")]
    Over,
    #[token("^")]
    Power,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

impl Word {
    fn terminal(self) -> TerminalId {
        match self {
            Word::Number => terminal::NUMBER,
            Word::Plus => terminal::PLUS,
            Word::Minus => terminal::MINUS,
            Word::Times => terminal::STAR,
            Word::Over => terminal::SLASH,
            Word::Power => terminal::CARET,
            Word::Open => terminal::OPEN_PAREN,
            Word::Close => terminal::CLOSE_PAREN,
        }
    }
}

fn tokens(text: &str) -> impl Iterator<Item = Result<Token, LexError<'static>>> {
    Word::lexer(text).spanned().map(|(word, range)| match word {
        Ok(word) => Ok(Token::new(word.terminal(), range.into())),
        Err(()) => Err(LexError::unexpected(range.into())),
    })
}

fn main() -> std::process::ExitCode {
    calculator::run(|text| syntax::evaluate_tokens(text, tokens(text), &mut Arithmetic))
}
