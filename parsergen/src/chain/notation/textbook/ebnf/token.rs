//! The tokens of an EBNF rule.

use std::ops::Range;

use super::super::lines::angle_name_length;
use super::super::typography::PlainText;
use super::super::words::{TextbookWord, quoted_length};
use super::class;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A word with no quotes: a nonterminal or a terminal.
    Name,
    /// A terminal in quotes, or `#x20`.
    Quoted,
    /// Punctuation that is no part of EBNF, or whose part is not yet settled: `:=`, `,`, `-`, `;`.
    Sign,
    /// `[a-z]`.
    Class,
    /// ISO's `? any character ?`.
    Special,
    Bar,
    Open,
    Close,
    /// `?`, `*` or `+`.
    Postfix,
    /// `%prec`, and the terminal after it.
    Precedence,
}

#[derive(Clone)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) word: TextbookWord,
}

impl Token {
    pub(super) fn is_sign(&self, spelling: &str) -> bool {
        self.kind == Kind::Sign && self.word.text == spelling
    }

    pub(super) fn is_closer(&self) -> bool {
        self.is_sign(";") || self.is_sign(".")
    }

    fn is_operand(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Quoted | Kind::Class | Kind::Special)
    }

    pub(super) fn starts_operand(&self) -> bool {
        self.is_operand() || self.kind == Kind::Open
    }

    pub(super) fn ends_operand(&self) -> bool {
        self.is_operand() || matches!(self.kind, Kind::Close | Kind::Postfix)
    }
}

/// What a `[` with no space before its `]` is, unless it plainly is one or the other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TightBrackets {
    Option,
    Class,
}

/// The token at the start of `line`, which is the rest of a line and starts with no space.
pub(super) fn first(text: &PlainText, line: Range<usize>, previous: Option<&Token>, tight: TightBrackets) -> Token {
    let rest = text.slice(&line);
    let up_to = |length: usize| line.start..line.start + length;
    if let Some(length) = literal_length(rest) {
        return Token { kind: Kind::Quoted, word: TextbookWord::quoted(text, up_to(length)) };
    }
    if let Some((character, length)) = class::code_point(rest) {
        let word = TextbookWord { text: character.into(), range: up_to(length), is_quoted: true };
        return Token { kind: Kind::Quoted, word };
    }
    let operand = previous.filter(|token| token.ends_operand());
    let is_attached = operand.is_some_and(|token| token.word.range.end == line.start);
    let (kind, length) = match rest.as_bytes() {
        [b'[', ..] => class::length(rest, tight).map_or((Kind::Open, 1), |length| (Kind::Class, length)),
        [b'(' | b'{', ..] => (Kind::Open, 1),
        [b')' | b']' | b'}', ..] => (Kind::Close, 1),
        [b'|', b'|', b' ', ..] if !is_attached => (Kind::Sign, 2),
        [b'|', ..] => (Kind::Bar, 1),
        [b',' | b';', ..] => (Kind::Sign, 1),
        [b'?' | b'*' | b'+', ..] if is_attached => (Kind::Postfix, 1),
        _ => {
            let name = name_length(rest).map(|length| (Kind::Name, length));
            let special = || special_length(rest).filter(|_| operand.is_none()).map(|length| (Kind::Special, length));
            name.or_else(special).unwrap_or_else(|| sign(rest))
        }
    };
    Token { kind, word: TextbookWord::bare(text, up_to(length)) }
}

/// Unlike in plain rules, a literal may start with a space, or stand in backquotes.
fn literal_length(text: &str) -> Option<usize> {
    let quote = text.chars().next().filter(|first| "'\"`".contains(*first))?;
    quoted_length(text).or_else(|| Some(text[1..].find(quote)? + 2))
}

/// `expr`, `if-stmt`, `E'`, `<if statement>`, `%prec` or `\alpha`.
pub(super) fn name_length(text: &str) -> Option<usize> {
    let is_name_character = |character: char| character.is_alphanumeric() || character == '_';
    if let Some(length) = angle_name_length(text) {
        return Some(length);
    }
    let bare = text.strip_prefix(['%', '\\']).unwrap_or(text);
    let goes_on = |at: usize, next: char| {
        is_name_character(next) || next == '-' && at > 0 && bare[at + 1..].starts_with(is_name_character)
    };
    let length = bare.char_indices().find(|&(at, next)| !goes_on(at, next)).map_or(bare.len(), |(at, _)| at);
    let after = bare[length..].trim_start_matches('\'');
    // In `a'b'` the marks are quotes.
    let has_primes = after.len() == bare.len() - length
        || after.starts_with(['|', ')', ']', '}'])
        || !after.chars().take_while(|next| !next.is_whitespace()).any(|next| next == '\'');
    (length > 0).then(|| text.len() - if has_primes { after.len() } else { bare.len() - length })
}

fn special_length(text: &str) -> Option<usize> {
    let (inside, _) = text.strip_prefix('?')?.split_once('?')?;
    (inside.contains(char::is_alphabetic) && !inside.contains('|')).then_some(inside.len() + 2)
}

/// A run of punctuation, without the full stop that closes a rule.
fn sign(text: &str) -> (Kind, usize) {
    let ends = |next: char| next.is_whitespace() || next.is_alphanumeric() || "_'\"`|()[]{},;".contains(next);
    let end = text.char_indices().skip(1).find(|&(at, next)| ends(next) || angle_name_length(&text[at..]).is_some());
    let (run, after) = text.split_at(end.map_or(text.len(), |(at, _)| at));
    let open = run.strip_suffix('.').filter(|open| !open.is_empty() && !open.ends_with('.') && after.trim().is_empty());
    let run = open.unwrap_or(run);
    (if ["?", "*", "+"].contains(&run) { Kind::Postfix } else { Kind::Sign }, run.len())
}
