//! Users' text made safe to print: nothing in it can move the cursor, reorder a line or hide.

use std::borrow::Cow;

/// The most characters that [`quote`] shows.
const MAX_QUOTED: usize = 40;

/// Graphviz refuses a line of 16,384 bytes, and cannot place two side by side that are not much shorter.
const MAX_DOT_LINE: usize = 12_000;

/// How many characters of a longer line are kept.
const CLIPPED_DOT_LINE: usize = 200;

/// The text on one line, with `\n`, `\r`, `\t`, and `<U+001B>` for any other control or invisible character.
pub fn escape(text: &str) -> Cow<'_, str> {
    replace_hidden(text, |character| match character {
        '\n' => r"\n".into(),
        '\r' => r"\r".into(),
        '\t' => r"\t".into(),
        _ => code_point(character),
    })
}

/// JSON text with the control and invisible characters that JSON allows in strings written as `\u` escapes.
pub fn escape_json(json: &str) -> Cow<'_, str> {
    replace_hidden(json, |character| match character {
        '\n' | '\r' | '\t' => character.into(),
        _ => character.encode_utf16(&mut [0; 2]).iter().map(|unit| format!(r"\u{unit:04x}")).collect(),
    })
}

/// One line of a label in DOT, where Graphviz reads backslashes and HTML's entities. It is cut short if it must be.
#[doc(hidden)]
pub fn escape_dot(line: &str) -> String {
    let escaped = |text: &str| escape(text).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    let whole = escaped(line);
    if whole.len() <= MAX_DOT_LINE { whole } else { escaped(&clipped(line, CLIPPED_DOT_LINE)) }
}

/// The text, or its first `limit` characters and `…`.
#[doc(hidden)]
pub fn clipped(text: &str, limit: usize) -> String {
    text.char_indices().nth(limit).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

/// Source text for a message: in backquotes, [escaped](escape), and cut short if it is long.
pub fn quote(text: &str) -> String {
    format!("`{}`", escape(&clipped(text, MAX_QUOTED)))
}

/// Like [`escape`], for text that may have several lines.
pub(crate) fn escape_lines(text: &str) -> String {
    text.lines().map(escape).collect::<Vec<_>>().join("\n")
}

pub(crate) fn code_point(character: char) -> String {
    format!("<U+{:04X}>", u32::from(character))
}

/// Control characters, characters of no width, marks that turn text round, and Unicode's own line ends.
pub(crate) fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{AD}' | '\u{61C}' | '\u{180E}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}'
                | '\u{2060}'..='\u{206F}' | '\u{FEFF}' | '\u{FFF9}'..='\u{FFFB}' | '\u{FFFE}' | '\u{FFFF}'
                | '\u{E0000}'..='\u{E007F}'
        )
}

fn replace_hidden(text: &str, replacement: impl Fn(char) -> String) -> Cow<'_, str> {
    if !text.contains(is_hidden) {
        return Cow::Borrowed(text);
    }
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if is_hidden(character) { safe.push_str(&replacement(character)) } else { safe.push(character) }
    }
    Cow::Owned(safe)
}
