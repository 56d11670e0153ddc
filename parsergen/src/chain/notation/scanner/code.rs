//! The words of C or OCaml code. We never run it: we only look at what it plainly says.

use rightmost_diagnostics::Span;

use super::action::MAX_NESTING;
pub(super) use crate::chain::notation::code::Tongue;
use crate::chain::notation::code::{block_comment, character, line, ocaml_comment, piece, string};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    Name,
    Number,
    String,
    Character,
    Mark,
}

#[derive(Clone, Debug)]
pub(super) struct CodeToken {
    pub(super) sort: Sort,
    pub(super) text: String,
    pub(super) span: Span,
}

const LONG_MARKS: &str = "## ++ -- += -= == != <= >= && || -> :: << >> := <> <- ;; |> @@ %}";

impl PartialEq<str> for CodeToken {
    fn eq(&self, text: &str) -> bool {
        self.text == text
    }
}

/// The words of a text from an offset on, without comments.
pub(super) fn words(text: &str, mut at: usize, tongue: Tongue) -> impl Iterator<Item = CodeToken> {
    std::iter::from_fn(move || {
        loop {
            let (sort, length) = next(text.get(at..).filter(|rest| !rest.is_empty())?, tongue);
            at += length;
            if let Some(sort) = sort {
                return Some(CodeToken {
                    sort,
                    text: text[at - length..at].to_owned(),
                    span: Span::new(at - length, at),
                });
            }
        }
    })
}

/// The sort and length of what starts a text. White space and comments have no sort.
pub(super) fn next(text: &str, tongue: Tongue) -> (Option<Sort>, usize) {
    let is_in_name = |it: char| it.is_alphanumeric() || it == '_' || it == '\'' && tongue == Tongue::Ocaml;
    let name = || text.find(|it| !is_in_name(it)).unwrap_or(text.len());
    let first = text.chars().next().unwrap_or(' ');
    let bytes = text.as_bytes();
    match (tongue, bytes) {
        (Tongue::C, [b'/', b'/', ..]) => (None, line(bytes)),
        (Tongue::C, [b'/', b'*', ..]) => (None, block_comment(bytes).unwrap_or(text.len())),
        (Tongue::C, [b'\\', b'\r' | b'\n', ..]) => (None, 1),
        (Tongue::Ocaml, [b'(', b'*', ..]) => (None, ocaml_comment(bytes).unwrap_or(text.len())),
        // A brace, or all of `{|a string|}`.
        (Tongue::Ocaml, [b'{', ..]) => (Some(Sort::Mark), piece(bytes, 0, tongue).unwrap_or(text.len())),
        (_, [b'"', ..]) if let Some(length) = string(bytes, tongue) => (Some(Sort::String), length),
        (_, [b'\'', b'\'', b'\'', ..]) => (Some(Sort::Character), 3),
        (_, [b'\'', ..]) if let Some(length) = character(bytes) => (Some(Sort::Character), length),
        (_, [b'0'..=b'9', ..]) => (Some(Sort::Number), name()),
        _ if first.is_whitespace() || first == '\u{FEFF}' => (None, first.len_utf8()),
        _ if first.is_alphabetic() || first == '_' => (Some(Sort::Name), name()),
        _ => (
            Some(Sort::Mark),
            LONG_MARKS.split(' ').find(|mark| text.starts_with(mark)).map_or(first.len_utf8(), str::len),
        ),
    }
}

/// The code of the character that starts a text, escaped or not, and how long it is there.
pub(super) fn unescape(text: &str, tongue: Tongue) -> Option<(u32, usize)> {
    let mut characters = text.chars();
    let (first, second) = (characters.next()?, characters.next());
    let Some(second) = second.filter(|_| first == '\\') else { return Some((first.into(), first.len_utf8())) };
    let number = |skipped: usize, radix: u32, most: usize| {
        let digits = text[skipped..].chars().take(most).take_while(|it| it.is_digit(radix)).count();
        Some((u32::from_str_radix(&text[skipped..skipped + digits], radix).ok()?, skipped + digits))
    };
    let named = "ntrbfva".find(second).map(|at| (u32::from(b"\n\t\r\x08\x0C\x0B\x07"[at]), 2));
    let coded = match (second, tongue) {
        ('x', _) => number(2, 16, 2),
        ('o', Tongue::Ocaml) => number(2, 8, 3),
        (_, Tongue::Ocaml) => number(1, 10, 3),
        (_, Tongue::C) => number(1, 8, 3),
    };
    named.or(coded).or(Some((second.into(), 1 + second.len_utf8())))
}

impl CodeToken {
    /// The codes between the quotes of a string or a character.
    pub(super) fn codes(&self, tongue: Tongue) -> Vec<u32> {
        let mut rest = &self.text[1..self.text.len() - 1];
        let mut take = || unescape(rest, tongue).inspect(|&(_, length)| rest = &rest[length..]).map(|(code, _)| code);
        std::iter::from_fn(&mut take).collect()
    }

    pub(super) fn value(&self, tongue: Tongue) -> String {
        self.codes(tongue).into_iter().filter_map(char::from_u32).collect()
    }

    /// 1 for an opening bracket, and -1 for a closing one.
    pub(super) fn nesting(&self) -> i32 {
        i32::from(["(", "[", "{"].contains(&&*self.text)) - i32::from([")", "]", "}"].contains(&&*self.text))
    }
}

/// The places of the words that stand in no brackets, the outermost brackets included.
pub(super) fn outermost(words: &[CodeToken]) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    (0..words.len()).filter(move |&at| {
        let before = depth;
        depth += words[at].nesting();
        before.min(depth) <= 0
    })
}

/// The first of these marks or keywords that stands in no brackets.
pub(super) fn find(words: &[CodeToken], wanted: &[&str]) -> Option<usize> {
    outermost(words).find(|&at| wanted.contains(&&*words[at].text))
}

/// What is within the bracket that starts some words, and what is after its partner.
pub(super) fn bracketed(words: &[CodeToken]) -> Option<(&[CodeToken], &[CodeToken])> {
    words.first().filter(|first| first.nesting() > 0)?;
    Some(outermost(words).nth(1).map_or((&words[1..], &[]), |end| (&words[1..end], &words[end + 1..])))
}

/// The words without any brackets around them all.
pub(super) fn bare(mut words: &[CodeToken]) -> &[CodeToken] {
    for _ in 0..MAX_NESTING {
        let Some((inner, [])) = bracketed(words).filter(|_| words[0] == *"(") else { break };
        words = inner;
    }
    words
}

/// The parts between the commas that stand in no brackets.
pub(super) fn arguments(words: &[CodeToken]) -> Vec<&[CodeToken]> {
    let mut start = 0;
    let ends = outermost(words).filter(|&at| words[at] == *",").chain([words.len()]);
    ends.map(|end| &words[std::mem::replace(&mut start, end + 1)..end]).collect()
}
