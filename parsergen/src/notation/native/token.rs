//! The tokens of a `.grammar` file. A generator cannot read its own input with itself, so logos does it.

use logos::{Lexer, Logos};
use rightmost_diagnostics::Span;
use rightmost_lexer::Pattern;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\x0B\x0C]+")]
pub(super) enum Token {
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"[0-9]+")]
    Number,
    #[regex(r"%[A-Za-z][A-Za-z_-]*")]
    Directive,
    #[token("%%")]
    Divider,
    #[token("\"", literal)]
    Literal,
    #[token("/", pattern)]
    Pattern,
    #[token("//", line_comment)]
    #[token("/*", block_comment)]
    Comment,
    #[token("->")]
    Arrow,
    #[token("=")]
    Equals,
    #[token(":")]
    Colon,
    #[token(";")]
    Semicolon,
    #[token("|")]
    Bar,
    #[token(",")]
    Comma,
    #[token("?")]
    Question,
    #[token("*")]
    Star,
    #[token("+")]
    Plus,
    #[token("(")]
    OpenParenthesis,
    #[token(")")]
    CloseParenthesis,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    /// A stray character, or a literal, pattern or comment that is never closed.
    Bad,
    End,
}

/// The tokens of `text`, without comments, and then [`Token::End`] just after the last.
pub(super) fn tokenise(text: &str) -> Vec<(Token, Span)> {
    let mut tokens: Vec<(Token, Span)> = Token::lexer(text)
        .spanned()
        .map(|(token, range)| (token.unwrap_or(Token::Bad), range.into()))
        .filter(|(token, _)| *token != Token::Comment)
        .collect();
    tokens.push((Token::End, Span::point(tokens.last().map_or(0, |(_, span)| span.end))));
    tokens
}

fn line_comment(lexer: &mut Lexer<'_, Token>) {
    let rest = lexer.remainder();
    lexer.bump(rest.find(['\r', '\n']).unwrap_or(rest.len()));
}

fn block_comment(lexer: &mut Lexer<'_, Token>) -> bool {
    let end = lexer.remainder().find("*/");
    lexer.bump(end.map_or(lexer.remainder().len(), |offset| offset + 2));
    end.is_some()
}

fn literal(lexer: &mut Lexer<'_, Token>) -> bool {
    let end = unescaped(lexer.remainder()).find(|&(_, byte)| byte == b'"').map(|(offset, _)| offset);
    if !close(lexer, end) {
        return false;
    }
    let flag = lexer.remainder().strip_prefix('i');
    if flag.is_some_and(|rest| !rest.starts_with(|next: char| next.is_ascii_alphanumeric() || "_=".contains(next))) {
        lexer.bump(1);
    }
    true
}

/// A pattern ends at the first slash outside `[…]`. If a class is never closed, it ends at the last slash, so that
/// the pattern's own reader can say what is wrong.
fn pattern(lexer: &mut Lexer<'_, Token>) -> bool {
    let rest = lexer.remainder();
    let last_slash = || unescaped(rest).filter(|&(_, byte)| byte == b'/').last().map(|(offset, _)| offset);
    let end = closing_slash(rest).or_else(last_slash);
    close(lexer, end)
}

/// Looks at ever more of the line, so that a huge line of small patterns takes linear time.
fn closing_slash(text: &str) -> Option<usize> {
    let mut reach = 256;
    loop {
        let window = &text[..text.ceil_char_boundary(reach)];
        let line = &window[..window.find(['\r', '\n']).unwrap_or(window.len())];
        let found = Pattern::find_closing_slash(line);
        if found.is_some() || line.len() < reach {
            return found;
        }
        reach *= 2;
    }
}

/// The bytes of the line that no backslash escapes, with their offsets.
fn unescaped(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut is_escaped = false;
    text.bytes().enumerate().take_while(|(_, byte)| !matches!(byte, b'\r' | b'\n')).filter(move |&(_, byte)| {
        let was_escaped = is_escaped;
        is_escaped = !was_escaped && byte == b'\\';
        !was_escaped
    })
}

/// Takes the text through the closing mark at `end`, or the rest of the line if there is none.
fn close(lexer: &mut Lexer<'_, Token>, end: Option<usize>) -> bool {
    match end {
        Some(offset) => lexer.bump(offset + 1),
        None => line_comment(lexer),
    }
    end.is_some()
}
