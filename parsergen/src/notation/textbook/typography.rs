//! Undoing typography: `𝐸′ → 𝐸 − 𝑇` is read as `E' → E - T`, and spans still point into what was pasted.

use std::ops::Range;

use rightmost_diagnostics::Span;

/// A text with each look-alike character replaced by the plain one that was meant.
pub(super) struct PlainText<'t> {
    original: &'t str,
    plain: String,
    /// For each byte of `plain`, and for its end, the offset in `original`.
    offsets: Vec<u32>,
}

impl<'t> PlainText<'t> {
    pub(super) fn new(original: &'t str) -> Self {
        let mut plain = String::with_capacity(original.len());
        let mut offsets = Vec::with_capacity(original.len() + 1);
        let mut characters = original.char_indices();
        while let Some((offset, character)) = characters.next() {
            match character {
                '\\' => {
                    let command = latex_bar(&original[offset + 1..]);
                    characters.by_ref().take(command.map_or(0, str::len)).for_each(drop);
                    plain.push(if command.is_some() { '|' } else { character });
                }
                '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{AD}' | '\u{FE0F}' | '\u{1A}' => {}
                '″' => plain.push_str("''"),
                _ => plain.push(plain_character(character)),
            }
            offsets.resize(plain.len(), offset as u32);
        }
        offsets.push(original.len() as u32);
        Self { original, plain, offsets }
    }

    pub(super) fn as_str(&self) -> &str {
        &self.plain
    }

    pub(super) fn slice(&self, range: &Range<usize>) -> &str {
        &self.plain[range.clone()]
    }

    /// Where a range of the plain text lies in the original.
    pub(super) fn span(&self, range: &Range<usize>) -> Span {
        Span { start: self.offsets[range.start], end: self.offsets[range.end] }
    }

    /// A range as it was pasted. Between quotes, every character means itself.
    pub(super) fn verbatim(&self, range: &Range<usize>) -> &'t str {
        &self.original[self.span(range).range()]
    }

    /// The range without the spaces at its ends.
    pub(super) fn trim(&self, range: Range<usize>) -> Range<usize> {
        let text = self.slice(&range);
        let start = range.end - text.trim_start().len();
        start..start + text.trim().len()
    }
}

/// The LaTeX command for `|` that the text after a backslash starts with.
fn latex_bar(text: &str) -> Option<&'static str> {
    let is_whole =
        |command: &&str| text.strip_prefix(command).is_some_and(|rest| !rest.starts_with(char::is_alphabetic));
    ["mid", "vert", "textbar"].into_iter().find(is_whole)
}

/// The characters from U+F000 are what PowerPoint's Symbol and Wingdings fonts leave on the clipboard.
pub(crate) fn plain_character(character: char) -> char {
    match character {
        '\n' | '\r' | '\u{B}' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '\t' => '\t',
        '‘' | '’' | '′' | '´' | 'ʹ' | 'ʼ' | '\u{F0A2}' => '\'',
        '“' | '”' | '„' => '"',
        '‐' | '‑' | '‒' | '–' | '—' | '−' => '-',
        '∗' => '*',
        '∣' | '│' | '｜' | '¦' | 'ǀ' | '\u{F07C}' | '\u{F0BD}' => '|',
        '⟨' | '〈' | '\u{2329}' | '‹' => '<',
        '⟩' | '〉' | '\u{232A}' | '›' => '>',
        '⟶' | '➔' | '➝' | '➞' | '➜' | '⭢' | '🡒' | '🡪' | '\u{F0AE}' | '\u{F0E0}' | '\u{F0E8}' => '→',
        'ϵ' | 'ɛ' | '𝜀' | '𝜖' | '𝛆' | '𝜺' | 'ℇ' | '\u{F065}' => 'ε',
        '𝜆' | '\u{F06C}' => 'λ',
        'ℎ' => 'h',
        '\u{1D400}'..='\u{1D6A3}' => mathematical_letter(character),
        _ if character.is_whitespace() => ' ',
        _ => character,
    }
}

/// Unicode repeats `A`–`Z` and `a`–`z` in bold, in italic and so on, for equation editors.
fn mathematical_letter(character: char) -> char {
    let place = ((u32::from(character) - 0x1D400) % 52) as u8;
    char::from(if place < 26 { b'A' + place } else { b'a' + place - 26 })
}
