//! The W3C's character classes: `[a-zA-Z_]`, `[#x20-#x7E]`, `[^"]`.

use std::ops::RangeInclusive;

use super::token::{TightBrackets, name_length};

/// A longer class is not written out, and a longer text in brackets is no class.
const MAX_MEMBERS: usize = 128;

/// `#x20`, and its length.
pub(super) fn code_point(text: &str) -> Option<(char, usize)> {
    let digits = text.strip_prefix("#x")?;
    let length = digits.find(|next: char| !next.is_ascii_hexdigit()).unwrap_or(digits.len());
    Some((char::from_u32(u32::from_str_radix(&digits[..length], 16).ok()?)?, length + 2))
}

/// The length of the class that the text starts with, if its `[` does not open an option.
pub(super) fn length(text: &str, tight: TightBrackets) -> Option<usize> {
    let (end, _) = text.char_indices().take(MAX_MEMBERS).skip(2).find(|&(_, next)| next == ']')?;
    let inside = &text[1..end];
    let is_tight = !inside.contains(char::is_whitespace) && !inside.starts_with(']');
    let is_literal = inside.len() > 2 && ['"', '\''].iter().any(|&it| inside.starts_with(it) && inside.ends_with(it));
    let is_repeated = text[end + 1..].starts_with(['?', '*', '+']) && !inside.contains('|');
    let could_be_class = is_tight && !is_literal && !is_word(inside);
    let is_class = is_plain_class(inside) || could_be_class && (tight == TightBrackets::Class || is_repeated);
    is_class.then_some(end + 1)
}

/// `else` or `<a>`. The letters of a class come in order, or in both cases: `aeiou`, `fFdD`.
pub(super) fn is_word(inside: &str) -> bool {
    let letters: Vec<char> = inside.to_lowercase().chars().collect();
    let is_listed = letters.is_sorted() || letters.chunks(2).all(|pair| pair.len() == 2 && pair[0] == pair[1]);
    name_length(inside) == Some(inside.len()) && (inside.starts_with('<') || letters.len() > 2 && !is_listed)
}

/// Whether the text between brackets could be nothing but a class.
pub(super) fn is_plain_class(inside: &str) -> bool {
    let is_negated = inside.len() > 1 && inside.starts_with('^') && !inside[1..].starts_with([' ', '\t']);
    let has_open_quote = inside.len() <= 2 && inside.contains(['"', '\'']);
    is_negated || has_open_quote || !inside.contains(' ') && (inside.contains("#x") || has_range(inside))
}

/// `a-z0-9_`, but not `else-part`, which has letters outside its "range".
pub(in super::super) fn has_range(inside: &str) -> bool {
    let (singles, ranges): (Vec<_>, Vec<_>) =
        ranges(inside).into_iter().partition(|range| range.start() == range.end());
    let is_of_one_sort = |range: &RangeInclusive<char>| {
        [char::is_ascii_lowercase, char::is_ascii_uppercase, char::is_ascii_digit]
            .iter()
            .any(|is_sort| is_sort(range.start()) && is_sort(range.end()))
    };
    let is_numeric = ranges.iter().any(|range| range.start().is_ascii_digit());
    ranges.iter().any(is_of_one_sort) && (is_numeric || !singles.iter().any(|range| range.start().is_alphabetic()))
}

/// The characters of a class, unless they are too many to write out.
pub(super) fn members(inside: &str) -> Option<Vec<char>> {
    let is_negated = inside.len() > 1 && inside.starts_with('^');
    if is_negated { None } else { written_out(ranges(inside)) }
}

pub(super) fn written_out(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Option<Vec<char>> {
    let mut members = Vec::new();
    for character in ranges.into_iter().flatten() {
        if !members.contains(&character) {
            members.push(character);
        }
        if members.len() > MAX_MEMBERS {
            return None;
        }
    }
    Some(members)
}

fn ranges(mut rest: &str) -> Vec<RangeInclusive<char>> {
    let mut ranges = Vec::new();
    while let Some((from, after)) = member(rest) {
        let end = after.strip_prefix('-').and_then(member).filter(|&(to, _)| to > from);
        let (to, after) = end.unwrap_or((from, after));
        ranges.push(from..=to);
        rest = after;
    }
    ranges
}

/// The first character, and what follows it.
fn member(text: &str) -> Option<(char, &str)> {
    let escaped = match text.as_bytes() {
        [b'\\', b'n', ..] => Some(('\n', 2)),
        [b'\\', b'r', ..] => Some(('\r', 2)),
        [b'\\', b't', ..] => Some(('\t', 2)),
        [b'\\', mark @ (b'\\' | b'-' | b'.'), ..] => Some((char::from(*mark), 2)),
        _ => code_point(text),
    };
    let (character, length) = escaped.or_else(|| text.chars().next().map(|first| (first, first.len_utf8())))?;
    Some((character, &text[length..]))
}
