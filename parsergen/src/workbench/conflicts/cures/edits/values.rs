//! Telling whether a value means the same when it is written in another action.
//!
//! Its own action ran once, earlier, in a scope of its own, and converted it to its rule's type. Only the plainest code is
//! sure to notice none of that.

use crate::chain::notation::code::{self, Tongue};

/// `$2` and `@2` are `Reference("$", 1)` and `Reference("@", 1)`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Piece<'t> {
    Text(&'t str),
    Reference(&'t str, usize),
}

/// What a value depends on, least first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sort {
    /// `$1`.
    Reference,
    /// `2` or `'+'`.
    Literal,
    /// `PLUS`, `-$1` or `Some $1`, which is the same at any time.
    Constant,
    /// It reads a variable or calls a function.
    Computed,
}

/// The words that can stand where a function's name does.
const KEYWORDS: [&str; 12] =
    ["if", "while", "for", "switch", "return", "sizeof", "typeof", "assert", "lazy", "fun", "function", "try"];

/// `None` if the code refers to a symbol in any other way, as by `$name`, `$<type>1`, `$0` or `rhs_start 1`.
pub(super) fn pieces(code: &str, tongue: Tongue) -> Option<Vec<Piece<'_>>> {
    let (mut pieces, mut at) = (Vec::new(), 0);
    while at < code.len() {
        let rest = &code[at..];
        let word = rest.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(rest.len());
        let length = rest.ceil_char_boundary(code::piece(code.as_bytes(), at, tongue)?).max(word);
        let (piece, length) = match &rest[..length] {
            "$" | "@" if rest[1..].starts_with('$') => (Piece::Text(&rest[..2]), 2),
            mark if mark == "$" || mark == "@" && tongue == Tongue::C => {
                let end = 1 + rest[1..].bytes().take_while(u8::is_ascii_digit).count();
                (Piece::Reference(mark, usize::from(rest[1..end].parse::<u16>().ok()?.checked_sub(1)?)), end)
            }
            word if tongue == Tongue::Ocaml && word.starts_with("rhs_") => return None,
            text => (Piece::Text(text), length),
        };
        pieces.push(piece);
        at += length;
    }
    Some(pieces)
}

/// Without spaces and comments. A reference is just its mark.
pub(super) fn words<'t>(pieces: &[Piece<'t>]) -> Vec<&'t str> {
    let words = pieces.iter().map(|&(Piece::Text(word) | Piece::Reference(word, _))| word);
    words.filter(|word| !word.trim().is_empty() && !["/*", "//", "(*"].iter().any(|it| word.starts_with(it))).collect()
}

pub(super) fn sort(value: &[&str], tongue: Tongue) -> Sort {
    let marks = if tongue == Tongue::C { "|+-~" } else { "()[],:.+-" };
    let is_step = |pair: &[&str]| pair == ["+", "+"] || pair == ["-", "-"];
    match value {
        [] | ["$"] => Sort::Reference,
        [word] if is_literal(word) => Sort::Literal,
        _ if value.iter().all(|word| is_fixed(word) || is_one_of(word, marks)) && !value.windows(2).any(is_step) => {
            Sort::Constant
        }
        _ => Sort::Computed,
    }
}

/// Whether the action with a value between these is one statement, which does nothing before it has that value.
pub(super) fn is_plain(before: &[&str], after: &[&str], tongue: Tongue) -> bool {
    let (["{", before @ ..], [after @ .., "}"]) = (before, after) else { return false };
    if tongue == Tongue::Ocaml {
        let before = before.split_first().filter(|it| is_function(it.0)).map_or(before, |(_, rest)| rest);
        let opens_module = before.windows(2).any(|pair| pair[0] == "." && !is_fixed(pair[1]));
        return !opens_module && sort(&[before, &["$"], after].concat(), tongue) <= Sort::Constant;
    }
    let [after @ .., ";"] = after else { return false };
    let before = before.strip_prefix(&["$$", "="]).unwrap_or(before);
    let is_argument = |word: &str| is_fixed(word) || word == ",";
    let is_around = |(at, &word): (usize, &&str)| match before.get(at + 1) {
        Some(&"(") => is_function(word),
        _ => is_argument(word) || word == "(",
    };
    before.iter().enumerate().all(is_around) && after.iter().all(|&word| is_argument(word) || word == ")")
}

/// Whether the value between these is all that `$$` is set to.
pub(super) fn is_result(before: &[&str], after: &[&str]) -> bool {
    before.ends_with(&["$$", "="]) && after.starts_with(&[";"])
}

/// Whether the value between these is a whole argument in C, which takes its parameter's type. One of `printf` does not.
pub(super) fn is_argument(before: &[&str], after: &[&str]) -> bool {
    let mut depth = 0;
    let open = before.iter().rposition(|&word| {
        depth += i32::from(is_one_of(word, ")]}")) - i32::from(is_one_of(word, "([{"));
        depth < 0
    });
    let Some(([.., function], ["(", earlier @ ..])) = open.map(|open| before.split_at(open)) else { return false };
    let has_format =
        function.contains("printf") || earlier.iter().any(|word| word.starts_with('"') && word.contains('%'));
    is_function(function) && !has_format && matches!((earlier, after), ([] | [.., ","], [")" | ",", ..]))
}

/// Whether the value between these is assigned to, or has its address taken.
pub(super) fn is_changed(before: &[&str], after: &[&str]) -> bool {
    matches!(before, [.., "&"] | [.., "+", "+"] | [.., "-", "-"])
        || match after {
            ["=" | "!" | "<" | ">", "=", ..] => false,
            ["+", "+", ..] | ["-", "-", ..] | ["=", ..] | ["<", "<", "=", ..] | [">", ">", "=", ..] => true,
            [mark, "=", ..] => is_one_of(mark, "+-*/%&|^"),
            _ => false,
        }
}

fn is_one_of(word: &str, marks: &str) -> bool {
    word.len() == 1 && marks.contains(word)
}

fn is_literal(word: &str) -> bool {
    word.starts_with(|it: char| it.is_ascii_digit() || it == '"' || it == '\'')
}

/// A reference, a literal, or a name that by custom is a constant's.
fn is_fixed(word: &str) -> bool {
    ["$", "@", "@$", "true", "false", "nullptr"].contains(&word)
        || is_literal(word)
        || word.starts_with(char::is_uppercase)
}

/// A name in capitals is a macro's, which may do anything with its arguments.
fn is_function(word: &str) -> bool {
    word.starts_with(|it: char| it.is_alphabetic() || it == '_')
        && word.contains(char::is_lowercase)
        && !KEYWORDS.contains(&word)
}
