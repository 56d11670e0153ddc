//! The tokens of a `.grammar` file. The lexer generator makes their DFA on first use.

use std::sync::LazyLock;

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_lexer::{Case, Definitions, Pattern};
use rightmost_runtime::tables::Dfa;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Name,
    Number,
    Directive,
    Divider,
    Literal,
    Pattern,
    /// Text of the language itself, in backquotes.
    Code,
    /// White space or a comment.
    Blank,
    Arrow,
    Equals,
    Colon,
    Semicolon,
    Bar,
    Comma,
    Question,
    Star,
    Plus,
    OpenParenthesis,
    CloseParenthesis,
    OpenBrace,
    CloseBrace,
    /// A stray character, or a literal, pattern or comment that is never closed.
    Bad,
    End,
}

const PATTERNS: &[(&str, Token)] = &[
    (r"[ \t\r\n\x0B\x0C]+", Token::Blank),
    (r"[A-Za-z_][A-Za-z0-9_]*", Token::Name),
    (r"[0-9]+", Token::Number),
    (r"%[A-Za-z][A-Za-z_-]*", Token::Directive),
];

/// Of a literal, a pattern, code or a comment, the DFA finds only the opening mark.
const MARKS: &[(&str, Token)] = &[
    ("%%", Token::Divider),
    ("\"", Token::Literal),
    ("/", Token::Pattern),
    ("`", Token::Code),
    ("//", Token::Blank),
    ("/*", Token::Blank),
    ("->", Token::Arrow),
    ("=", Token::Equals),
    (":", Token::Colon),
    (";", Token::Semicolon),
    ("|", Token::Bar),
    (",", Token::Comma),
    ("?", Token::Question),
    ("*", Token::Star),
    ("+", Token::Plus),
    ("(", Token::OpenParenthesis),
    (")", Token::CloseParenthesis),
    ("{", Token::OpenBrace),
    ("}", Token::CloseBrace),
];

static DFA: LazyLock<Dfa> = LazyLock::new(|| build_dfa().expect("the rules above are valid"));

/// The tokens of `text`, without comments, and then [`Token::End`] just after the last.
pub(crate) fn tokenise(text: &str) -> Vec<(Token, Span)> {
    tokenise_with(text, |_| true)
}

/// The same for a text that may be in another notation, where a backquote need have no partner: OCaml's `` `Tag ``.
pub(super) fn tokenise_unknown(text: &str) -> Vec<(Token, Span)> {
    tokenise_with(text, |previous| matches!(previous, "means" | "%prelude"))
}

/// A backquote is stray unless `may_precede_code` holds of the token before it.
fn tokenise_with(text: &str, may_precede_code: fn(&str) -> bool) -> Vec<(Token, Span)> {
    let mut tokens: Vec<(Token, Span)> = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let previous = || tokens.last().map_or("", |(_, span)| &text[span.range()]);
        let is_stray = text[start..].starts_with('`') && !may_precede_code(previous());
        let (token, length) = if is_stray { (Token::Bad, 1) } else { first_token(&text[start..]) };
        if token != Token::Blank {
            tokens.push((token, (start..start + length).into()));
        }
        start += length;
    }
    tokens.push((Token::End, Span::point(tokens.last().map_or(0, |(_, span)| span.end))));
    tokens
}

fn build_dfa() -> Result<Dfa, Diagnostic> {
    let mut rules = Vec::new();
    for (pattern, _) in PATTERNS {
        rules.push(Pattern::parse(pattern, Span::default().into(), &Definitions::new())?);
    }
    rules.extend(MARKS.iter().map(|(mark, _)| Pattern::literal(mark, Case::Sensitive)));
    Ok(rightmost_lexer::compile(&rules)?.dfa)
}

/// The token that `text` starts with, and its length.
fn first_token(text: &str) -> (Token, usize) {
    let Some((token, length)) = longest_match(&DFA, text) else { return (Token::Bad, text.ceil_char_boundary(1)) };
    let (opening, rest) = text.split_at(length);
    let closed = match opening {
        "\"" => literal(rest),
        "/" => pattern(rest),
        "`" => rest.find('`').map(|offset| offset + 1),
        "//" => Some(line_length(rest)),
        "/*" => rest.find("*/").map(|offset| offset + 2),
        _ => Some(0),
    };
    match closed {
        Some(more) => (token, length + more),
        None if opening == "/*" => (Token::Bad, text.len()),
        None => (Token::Bad, line_length(text)),
    }
}

fn longest_match(dfa: &Dfa, text: &str) -> Option<(Token, usize)> {
    let width = dfa.transitions.len() / dfa.accepts.len();
    let (mut state, mut length) = (1, 0);
    for byte in text.bytes() {
        match dfa.transitions[state * width + usize::from(dfa.byte_classes[usize::from(byte)])] {
            0 => break,
            next => (state, length) = (usize::from(next), length + 1),
        }
    }
    // In these rules an accepting state leads only to others, so there is nothing to fall back to.
    let rule = usize::from(dfa.accepts[state]).checked_sub(1)?;
    PATTERNS.iter().chain(MARKS).nth(rule).map(|&(_, token)| (token, length))
}

fn line_length(text: &str) -> usize {
    text.find(['\r', '\n']).unwrap_or(text.len())
}

/// The length of a literal after its opening quote, with its flag, if it is closed.
fn literal(rest: &str) -> Option<usize> {
    let length = unescaped(rest).find(|&(_, byte)| byte == b'"')?.0 + 1;
    let goes_on = |next: char| next.is_ascii_alphanumeric() || "_=".contains(next);
    let has_flag = rest[length..].strip_prefix('i').is_some_and(|after| !after.starts_with(goes_on));
    Some(length + usize::from(has_flag))
}

/// A pattern ends at the first slash outside `[…]`. If a class is never closed, it ends at the last slash, so that
/// the pattern's own reader can say what is wrong.
fn pattern(rest: &str) -> Option<usize> {
    let last_slash = || unescaped(rest).filter(|&(_, byte)| byte == b'/').last().map(|(offset, _)| offset);
    closing_slash(rest).or_else(last_slash).map(|offset| offset + 1)
}

/// Looks at ever more of the line, so that a huge line of small patterns takes linear time.
fn closing_slash(text: &str) -> Option<usize> {
    let mut reach = 256;
    loop {
        let window = &text[..text.ceil_char_boundary(reach)];
        let line = &window[..line_length(window)];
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

#[cfg(test)]
mod tests {
    use super::Token::*;
    use super::*;

    fn spelt(text: &str) -> Vec<(Token, &str)> {
        tokenise(text).into_iter().map(|(token, span)| (token, &text[span.range()])).collect()
    }

    #[test]
    fn a_stray_character_is_bad_alone() {
        assert_eq!(spelt("%1-é->"), [(Bad, "%"), (Number, "1"), (Bad, "-"), (Bad, "é"), (Arrow, "->"), (End, "")]);
    }

    #[test]
    fn what_is_never_closed_takes_its_line_and_a_comment_takes_all() {
        assert_eq!(spelt("\"a\n/b\n/* c\nd"), [(Bad, "\"a"), (Bad, "/b"), (Bad, "/* c\nd"), (End, "")]);
    }

    #[test]
    fn no_match_needs_a_fall_back() {
        let rows = DFA.transitions.chunks(DFA.transitions.len() / DFA.accepts.len());
        for (row, _) in rows.zip(DFA.accepts.iter()).filter(|&(_, &rule)| rule != 0) {
            assert!(row.iter().all(|&next| next == 0 || DFA.accepts[usize::from(next)] != 0));
        }
    }
}
