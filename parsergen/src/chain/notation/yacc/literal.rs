//! The value of a quoted terminal, so that `'\n'` and `'\012'` are the same one.

/// What stands between the quotes of `quoted`, with C's escapes undone.
pub(super) fn value(quoted: &str) -> String {
    let mut value = String::new();
    let mut rest = &quoted[1..quoted.len() - 1];
    while let Some((plain, escape)) = rest.split_once('\\') {
        value += plain;
        let (character, length) = unescape(escape);
        value.push(character);
        rest = &escape[length..];
    }
    value + rest
}

/// The character that the text after a backslash stands for, and how many bytes spell it.
fn unescape(escape: &str) -> (char, usize) {
    let number = |skip: usize, radix: u32, most: usize| {
        let end = skip + escape[skip..].chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        let code = u32::from_str_radix(&escape[skip..end], radix).ok();
        (code.and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER), end)
    };
    match escape.chars().next() {
        None => ('\\', 0),
        Some('0'..='7') => number(0, 8, 3),
        Some('x' | 'U') => number(1, 16, 8),
        Some('u') => number(1, 16, 4),
        Some('a') => ('\x07', 1),
        Some('b') => ('\x08', 1),
        Some('f') => ('\x0C', 1),
        Some('n') => ('\n', 1),
        Some('r') => ('\r', 1),
        Some('t') => ('\t', 1),
        Some('v') => ('\x0B', 1),
        Some(other) => (other, other.len_utf8()),
    }
}
