//! Shortens text that would crowd a picture or a table.

/// The text, or its first `limit` characters and `…`.
pub(crate) fn clipped(text: &str, limit: usize) -> String {
    text.char_indices().nth(limit).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
