//! Finds `{name}` in a pattern.
//!
//! regex-syntax does not know names. So each is masked by a group of the same length, `{digit}+` becoming `(digit)+`,
//! and every span in the masked text is also right in the original.

use std::ops::Range;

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
fn find(text: &str) -> Vec<Range<usize>> {
    let bytes = text.as_bytes();
    let mut references = Vec::new();
    let mut class_depth = 0_usize;
    let mut position = 0;
    while position < bytes.len() {
        position += match &bytes[position..] {
            [b'\\', b'p' | b'P' | b'x' | b'u' | b'U' | b'b', b'{', ..] => 3,
            [b'\\', ..] => 2,
            [b'[', rest @ ..] => {
                class_depth += 1;
                // A `]` that comes first is a member.
                match rest {
                    [b'^', b']', ..] => 3,
                    [b']', ..] => 2,
                    _ => 1,
                }
            }
            [b']', ..] => {
                class_depth = class_depth.saturating_sub(1);
                1
            }
            [b'{', ..] if class_depth == 0 => {
                references.extend(name_length(&text[position + 1..]).map(|length| position..position + length + 2));
                1
            }
            _ => 1,
        };
    }
    references
}

/// The length of the name that starts `text`, if a `}` follows it.
fn name_length(text: &str) -> Option<usize> {
    let length = text.find(|character: char| !character.is_alphanumeric() && !matches!(character, '_' | '-'))?;
    let starts_well = text.starts_with(|first: char| first.is_alphabetic() || first == '_');
    (starts_well && text[length..].starts_with('}')).then_some(length)
}
