//! Finding where a block of code ends. A brace in a string, a character or a comment does not count.
//!
//! Each function takes the bytes from an opening mark on and gives the length through its closing mark, if it has one.

use super::dialect::Dialect;

/// The longest character literal, quotes included: `'\U0001F600'`.
const MAX_CHARACTER: usize = 12;
/// The longest delimiter of an OCaml quoted string, `{name|…|name}`.
const MAX_DELIMITER: usize = 16;

/// `{ … }`.
pub(super) fn braces(bytes: &[u8], dialect: Dialect) -> Option<usize> {
    nested(bytes, dialect, *b"{}")
}

/// `[@name …]`, in which brackets nest.
pub(super) fn attribute(bytes: &[u8]) -> Option<usize> {
    nested(bytes, Dialect::Ocaml, *b"[]")
}

fn nested(bytes: &[u8], dialect: Dialect, [open, close]: [u8; 2]) -> Option<usize> {
    let (mut depth, mut at) = (1_usize, 1);
    while depth > 0 {
        let length = piece(bytes, at, dialect)?;
        match bytes[at..at + length] {
            [mark] if mark == open => depth += 1,
            [mark] if mark == close => depth -= 1,
            _ => {}
        }
        at += length;
    }
    Some(at)
}

/// `%{ … %}`, in which braces need not match.
pub(super) fn prologue(bytes: &[u8], dialect: Dialect) -> Option<usize> {
    let mut at = 2;
    while !bytes[at..].starts_with(b"%}") {
        at += piece(bytes, at, dialect)?;
    }
    Some(at + 2)
}

/// `<std::vector<int>>` or `<int -> int>`.
pub(super) fn tag(bytes: &[u8], dialect: Dialect) -> Option<usize> {
    let mut depth = 1_usize;
    for (at, pair) in bytes.windows(2).enumerate() {
        match pair {
            [b'-', b'>'] => {}
            [b'[', _] if dialect == Dialect::Ocaml => {}
            [_, b'<'] => depth += 1,
            [_, b'>'] if depth == 1 => return Some(at + 2),
            [_, b'>'] => depth -= 1,
            _ => {}
        }
    }
    None
}

/// `/* … */`.
pub(super) fn block_comment(bytes: &[u8]) -> Option<usize> {
    through(bytes, 2, b"*/")
}

/// `(* … *)`, which nests, and in which strings are still strings.
pub(super) fn ocaml_comment(bytes: &[u8]) -> Option<usize> {
    let (mut depth, mut at) = (1_usize, 2);
    while depth > 0 {
        at += match bytes.get(at..)? {
            [b'(', b'*', ..] => {
                depth += 1;
                2
            }
            [b'*', b')', ..] => {
                depth -= 1;
                2
            }
            rest @ [b'"', ..] => string(rest, Dialect::Ocaml)?,
            rest @ [b'\'', ..] => character(rest).unwrap_or(1),
            _ => 1,
        };
    }
    Some(at)
}

/// Up to the end of the line.
pub(super) fn line(bytes: &[u8]) -> usize {
    bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(bytes.len())
}

/// `"…"`. Only OCaml lets it run over a line's end without a backslash.
pub(super) fn string(bytes: &[u8], dialect: Dialect) -> Option<usize> {
    let mut at = 1;
    loop {
        at += match bytes.get(at..)? {
            [b'"', ..] => return Some(at + 1),
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', ..] => 2,
            [b'\n' | b'\r', ..] if dialect == Dialect::Bison => return None,
            _ => 1,
        };
    }
}

/// `'x'` or `'\n'`, and not the quote of `'a list` or `1'000`.
pub(super) fn character(bytes: &[u8]) -> Option<usize> {
    let is_continuation = |byte: &&u8| *byte & 0xC0 == 0x80;
    let close = match bytes.get(1)? {
        b'\\' => 3 + bytes.iter().take(MAX_CHARACTER).skip(3).position(|&byte| byte == b'\'')?,
        b'\'' | b'\n' | b'\r' => return None,
        _ => 2 + bytes[2..].iter().take_while(is_continuation).count(),
    };
    (bytes.get(close) == Some(&b'\'')).then_some(close + 1)
}

/// The length of the comment, literal, word or single byte at `at`.
fn piece(bytes: &[u8], at: usize, dialect: Dialect) -> Option<usize> {
    let rest = &bytes[at..];
    match (dialect, rest) {
        (_, []) => None,
        (_, [b'"', ..]) => string(rest, dialect).or((dialect == Dialect::Bison).then(|| line(rest))),
        (_, [b'\'', ..]) => Some(character(rest).unwrap_or(1)),
        (Dialect::Bison, [b'/', b'*', ..]) => block_comment(rest),
        (Dialect::Bison, [b'/', b'/', ..]) => Some(line(rest)),
        (Dialect::Ocaml, [b'(', b'*', ..]) => ocaml_comment(rest),
        (Dialect::Ocaml, [b'{', after @ ..]) => match delimiter(after) {
            Some(name) => through(rest, name.len() + 2, &[b"|", name, b"}"].concat()),
            None => Some(1),
        },
        // A name can end in a prime, which opens no character.
        (Dialect::Ocaml, [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..]) => {
            Some(rest.iter().take_while(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'')).count())
        }
        _ => Some(1),
    }
}

/// The name that `bytes` start with, perhaps empty, if a bar follows it.
fn delimiter(bytes: &[u8]) -> Option<&[u8]> {
    let length =
        bytes.iter().take(MAX_DELIMITER).take_while(|byte| byte.is_ascii_alphabetic() || **byte == b'_').count();
    (bytes.get(length) == Some(&b'|')).then(|| &bytes[..length])
}

fn through(bytes: &[u8], from: usize, end: &[u8]) -> Option<usize> {
    bytes.get(from..)?.windows(end.len()).position(|window| window == end).map(|at| from + at + end.len())
}
