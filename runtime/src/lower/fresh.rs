//! Names that nothing else in a program has.

use rustc_hash::FxHashSet;

use crate::language::Language;
use crate::lex::Lexeme;
use crate::tables::TerminalId;

/// The ways to spell the `number`th name, best first. Not every language's names hold `_`, or digits.
const STYLES: [fn(&str, usize) -> String; 3] = [
    |stem, number| format!("{stem}__{number}"),
    |stem, number| format!("{stem}{number}"),
    |stem, number| format!("{stem}q{number}").chars().map(digit_as_letter).collect(),
];

#[derive(Default)]
pub(super) struct Fresh {
    /// In lower case, as a language may be blind to case. Filled when first needed.
    taken: FxHashSet<String>,
    count: usize,
}

impl Fresh {
    /// A new name for `$$stem`, and its terminal. `None` if the language has no such names.
    pub(super) fn name(&mut self, language: &Language, input: &str, stem: &str) -> Option<(String, TerminalId)> {
        if self.count == 0 {
            let texts = language.meanings().sources().iter().map(|source| source.text()).chain([input]);
            let words = texts.flat_map(|text| text.split(|letter: char| !letter.is_alphanumeric() && letter != '_'));
            self.taken.extend(words.map(str::to_lowercase));
        }
        let (style, terminal) =
            STYLES.iter().find_map(|style| Some((style, terminal_of(language, &style(stem, 1))?)))?;
        loop {
            self.count += 1;
            let name = style(stem, self.count);
            if self.taken.insert(name.to_lowercase()) {
                return Some((name, terminal));
            }
        }
    }
}

/// The terminal of a language's names.
pub(super) fn name_terminal(language: &Language) -> Option<TerminalId> {
    STYLES.iter().find_map(|style| terminal_of(language, &style("n", 1)))
}

fn terminal_of(language: &Language, name: &str) -> Option<TerminalId> {
    let Some(Lexeme::Token(token)) = language.lexemes(name).next() else { return None };
    let is_name = token.span.len() == name.len() && !language.tables().terminals[token.terminal.index()].is_literal;
    is_name.then_some(token.terminal)
}

fn digit_as_letter(character: char) -> char {
    character.to_digit(10).map_or(character, |digit| char::from(b'a' + digit as u8))
}
