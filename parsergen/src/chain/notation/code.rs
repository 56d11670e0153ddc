//! Finding where a block of code ends. A brace in a string, a character or a comment does not count.
//!
//! Each function takes the bytes from an opening mark on and gives the length through its closing mark, if it has one.

/// The language of some code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tongue {
    /// C, C++, D, Java or the like.
    C,
    Ocaml,
}

/// The longest character literal, quotes included: `'\U0001F600'`.
const MAX_CHARACTER: usize = 12;
/// The longest delimiter of an OCaml quoted string, `{name|…|name}`.
const MAX_DELIMITER: usize = 16;

/// `{ … }`.
pub(crate) fn braces(bytes: &[u8], tongue: Tongue) -> Option<usize> {
    nested(bytes, tongue, *b"{}")
}

/// `[@name …]`, in which brackets nest.
pub(crate) fn attribute(bytes: &[u8]) -> Option<usize> {
    nested(bytes, Tongue::Ocaml, *b"[]")
}

fn nested(bytes: &[u8], tongue: Tongue, [open, close]: [u8; 2]) -> Option<usize> {
    let (mut depth, mut at) = (1_usize, 1);
    while depth > 0 {
        let length = piece(bytes, at, tongue)?;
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
pub(crate) fn prologue(bytes: &[u8], tongue: Tongue) -> Option<usize> {
    let mut at = 2;
    while !bytes[at..].starts_with(b"%}") {
        at += piece(bytes, at, tongue)?;
    }
    Some(at + 2)
}

/// `<std::vector<int>>` or `<int -> int>`.
pub(crate) fn tag(bytes: &[u8], tongue: Tongue) -> Option<usize> {
    let mut depth = 1_usize;
    for (at, pair) in bytes.windows(2).enumerate() {
        match pair {
            [b'-', b'>'] => {}
            [b'[', _] if tongue == Tongue::Ocaml => {}
            [_, b'<'] => depth += 1,
            [_, b'>'] if depth == 1 => return Some(at + 2),
            [_, b'>'] => depth -= 1,
            _ => {}
        }
    }
    None
}

/// `/* … */`.
pub(crate) fn block_comment(bytes: &[u8]) -> Option<usize> {
    through(bytes, 2, b"*/")
}

/// `(* … *)`, which nests, and in which strings are still strings.
pub(crate) fn ocaml_comment(bytes: &[u8]) -> Option<usize> {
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
            rest @ [b'"', ..] => string(rest, Tongue::Ocaml)?,
            rest @ [b'\'', ..] => character(rest).unwrap_or(1),
            _ => 1,
        };
    }
    Some(at)
}

/// Up to the end of the line.
pub(crate) fn line(bytes: &[u8]) -> usize {
    bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(bytes.len())
}

/// `"…"`. Only OCaml lets it run over a line's end without a backslash.
pub(crate) fn string(bytes: &[u8], tongue: Tongue) -> Option<usize> {
    let mut at = 1;
    loop {
        at += match bytes.get(at..)? {
            [b'"', ..] => return Some(at + 1),
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', ..] => 2,
            [b'\n' | b'\r', ..] if tongue == Tongue::C => return None,
            _ => 1,
        };
    }
}

/// `'x'` or `'\n'`, and not the quote of `'a list` or `1'000`.
pub(crate) fn character(bytes: &[u8]) -> Option<usize> {
    let is_continuation = |byte: &&u8| *byte & 0xC0 == 0x80;
    let close = match bytes.get(1)? {
        b'\\' => 3 + bytes.iter().take(MAX_CHARACTER).skip(3).position(|&byte| byte == b'\'')?,
        b'\'' | b'\n' | b'\r' => return None,
        _ => 2 + bytes[2..].iter().take_while(is_continuation).count(),
    };
    (bytes.get(close) == Some(&b'\'')).then_some(close + 1)
}

/// The length of the comment, literal, word or single byte at `at`.
pub(crate) fn piece(bytes: &[u8], at: usize, tongue: Tongue) -> Option<usize> {
    let rest = &bytes[at..];
    match (tongue, rest) {
        (_, []) => None,
        (_, [b'"', ..]) => string(rest, tongue).or((tongue == Tongue::C).then(|| line(rest))),
        (_, [b'\'', ..]) => Some(character(rest).unwrap_or(1)),
        (Tongue::C, [b'/', b'*', ..]) => block_comment(rest),
        (Tongue::C, [b'/', b'/', ..]) => Some(line(rest)),
        (Tongue::Ocaml, [b'(', b'*', ..]) => ocaml_comment(rest),
        (Tongue::Ocaml, [b'{', after @ ..]) => match delimiter(after) {
            Some(name) => through(rest, name.len() + 2, &[b"|", name, b"}"].concat()),
            None => Some(1),
        },
        // A name can end in a prime, which opens no character.
        (Tongue::Ocaml, [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..]) => {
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
