//! Walks the text of a pattern before it is parsed, telling what lies inside a class as regex-syntax will.

/// The characters that are neither escaped nor in a class, with their offsets. It ends at a class that is never closed.
pub(super) fn bare_characters(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        loop {
            let (offset, first) = (text.len() - rest.len(), rest.chars().next()?);
            rest = if first == '[' { after_class(rest)? } else { after_item(rest) };
            if !matches!(first, '[' | '\\') {
                return Some((offset, first));
            }
        }
    })
}

/// `text` starts with `[`. Classes nest, but a bracket is a member in `[]a]` and the end of a range in `[A-[]`.
fn after_class(mut text: &str) -> Option<&str> {
    let mut depth = 0_usize;
    loop {
        text = match text.as_bytes() {
            [] => return None,
            [b'[', ..] => {
                depth += 1;
                let members = text[1..].strip_prefix('^').unwrap_or(&text[1..]);
                members.strip_prefix(']').unwrap_or(members.trim_start_matches('-'))
            }
            [b']', ..] if depth == 1 => return Some(&text[1..]),
            [b']', ..] => {
                depth -= 1;
                &text[1..]
            }
            [b'&', b'&', ..] | [b'-', b'-', ..] | [b'~', b'~', ..] => &text[2..],
            _ => {
                let rest = after_item(text);
                rest.strip_prefix('-').filter(|end| !end.starts_with([']', '-'])).map_or(rest, after_item)
            }
        };
    }
}

/// Steps over one character or one escape, such as `\*`, `\x5B` or `\p{Greek}`.
fn after_item(text: &str) -> &str {
    let run = |from: usize, limit, is_part: fn(&u8) -> bool| {
        from + text.bytes().skip(from).take(limit).take_while(is_part).count()
    };
    let length = match text.as_bytes() {
        [b'\\', b'p' | b'P' | b'x' | b'u' | b'U' | b'b', b'{', ..] => {
            let end = run(3, usize::MAX, |byte| !b"}/]".contains(byte));
            end + usize::from(text[end..].starts_with('}'))
        }
        [b'\\', b'x', ..] => run(2, 2, u8::is_ascii_hexdigit),
        [b'\\', b'u', ..] => run(2, 4, u8::is_ascii_hexdigit),
        [b'\\', b'U', ..] => run(2, 8, u8::is_ascii_hexdigit),
        [b'\\', ..] => 2,
        _ => 1,
    };
    &text[text.ceil_char_boundary(length)..]
}
