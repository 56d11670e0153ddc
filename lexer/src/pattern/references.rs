//! Finds `{name}` in a pattern.
//!
//! regex-syntax does not know names. So each is masked by a group of the same length, `{digit}+` becoming `(digit)+`,
//! and every span in the masked text is also right in the original.

use std::ops::Range;

use super::scan::bare_characters;

/// `text` with each reference masked. A group that starts where the original has `{` is a reference.
pub(super) fn mask(text: &str) -> String {
    let mut masked = text.to_owned();
    for reference in find(text) {
        let group = format!("({})", "x".repeat(reference.len() - 2));
        masked.replace_range(reference, &group);
    }
    masked
}

/// The references, braces included. Braces in a class, or as in `\p{Greek}`, are none.
fn find(text: &str) -> impl Iterator<Item = Range<usize>> {
    let braces = bare_characters(text).filter(|&(_, character)| character == '{');
    braces.filter_map(|(start, _)| Some(start..start + name_length(&text[start + 1..])? + 2))
}

/// The length of the name that starts `text`, if a `}` follows it.
fn name_length(text: &str) -> Option<usize> {
    let length = text.find(|character: char| !character.is_alphanumeric() && !matches!(character, '_' | '-'))?;
    let starts_well = text.starts_with(|first: char| first.is_alphabetic() || first == '_');
    (starts_well && text[length..].starts_with('}')).then_some(length)
}
