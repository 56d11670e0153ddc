//! Undoing typography: `𝐸′ → 𝐸 − 𝑇` is read as `E' → E - T`, and spans still point into what was pasted.

use std::ops::Range;

use rightmost_diagnostics::{Diagnostic, Edit, Span};

use crate::codes;

/// Text to put in place of a range of the plain text.
pub(super) type Replacement = (Range<usize>, &'static str);

/// A text with each look-alike character replaced by the plain one that was meant.
pub(super) struct PlainText<'t> {
    original: &'t str,
    plain: String,
    /// For each byte of `plain`, and for its end, what it stands for in `original`.
    origins: Vec<Span>,
}

impl<'t> PlainText<'t> {
    pub(super) fn new(original: &'t str) -> Self {
        let mut plain = String::with_capacity(original.len());
        let mut origins = Vec::with_capacity(original.len() + 1);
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
            origins.resize(plain.len(), Span::new(offset, characters.offset()));
        }
        origins.push(Span::point(original.len() as u32));
        Self { original, plain, origins }
    }

    /// The text after these replacements, which are in order and do not overlap.
    pub(super) fn replaced(self, replacements: &[Replacement]) -> Self {
        let (mut plain, mut origins, mut copied) = (String::new(), Vec::new(), 0);
        for (range, replacement) in replacements {
            plain.extend([&self.plain[copied..range.start], replacement]);
            origins.extend(&self.origins[copied..range.start]);
            origins.resize(plain.len(), self.span(range));
            copied = range.end;
        }
        plain.push_str(&self.plain[copied..]);
        origins.extend(&self.origins[copied..]);
        Self { plain, origins, ..self }
    }

    pub(super) fn as_str(&self) -> &str {
        &self.plain
    }

    pub(super) fn slice(&self, range: &Range<usize>) -> &str {
        &self.plain[range.clone()]
    }

    /// Where a range of the plain text lies in the original.
    pub(super) fn span(&self, range: &Range<usize>) -> Span {
        let start = self.origins[range.start].start;
        Span { start, end: if range.is_empty() { start } else { self.origins[range.end - 1].end } }
    }

    /// A warning that the text could be read in another way.
    pub(super) fn guess(&self, range: &Range<usize>, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(codes::READING_GUESSED, self.span(range), message)
    }

    pub(super) fn edit(&self, range: &Range<usize>, text: impl Into<String>) -> Edit {
        Edit { span: self.span(range), text: text.into() }
    }

    /// The edit that gives the file a new first line.
    pub(super) fn first_line(&self, line: &str) -> Edit {
        let start = self.original.len() - self.original.trim_start_matches('\u{FEFF}').len();
        Edit { span: Span::point(start as u32), text: format!("{line}\n") }
    }

    /// A range as it was pasted. Between quotes, every character means itself.
    pub(super) fn verbatim(&self, range: &Range<usize>) -> &'t str {
        &self.original[self.origins[range.start].start as usize..self.origins[range.end].start as usize]
    }

    /// Every line, without its line end.
    pub(super) fn lines(&self) -> impl Iterator<Item = Range<usize>> + '_ {
        self.plain.split('\n').scan(0, |start, line| {
            let range = *start..*start + line.len();
            *start = range.end + 1;
            Some(range)
        })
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
