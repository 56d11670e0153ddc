//! Taking apart symbols that were written with no space between them.
//!
//! Nothing happens unless a nonterminal is stuck to something, so a grammar with all its spaces is read as it stands.
//!
//! - If one is stuck to punctuation, as in `E+T` or `(E)`, words come apart at punctuation. That is no guess.
//! - If one is stuck to letters, as in `aSb` or `TE'`, words come apart into letters too, but only where heads are
//!   single capitals and the grammar makes no sense otherwise. A warning shows any terminal that was guessed.

use std::ops::Range;

use rightmost_diagnostics::{Diagnostic, Edit};
use rustc_hash::FxHashSet;

use super::assemble::is_spelling_of_empty;
use super::names::is_token_word;
use super::typography::PlainText;
use super::words::{Declared, Rule, TextbookWord, all_words, has_spaces};
use crate::chain::grammar::Origin;

/// Terminals that courses use even where every other terminal is one letter.
const USUAL_TERMINALS: [&str; 19] = [
    "number", "digit", "while", "begin", "false", "other", "print", "then", "else", "true", "num", "int", "end", "and",
    "not", "id", "if", "do", "or",
];

/// The most hyphens in a name. Without a limit, `a-a-a-…` would be read again from each of its letters.
const MAX_HYPHENS: usize = 8;

pub(super) fn separate(text: &PlainText, rules: &mut [Rule], declared: &Declared, diagnostics: &mut Vec<Diagnostic>) {
    let names = Names::new(rules, declared);
    let has_spaces = has_spaces(rules);
    let holds_head =
        |word: &TextbookWord| names.at_punctuation(&word.text).iter().any(|at| names.is_head(&word.text[at.clone()]));
    let is_stuck_to_punctuation = names.unknown_words(rules).any(holds_head);
    let is_stuck_to_letters = names.are_stuck_to_letters(rules, has_spaces);
    if is_stuck_to_punctuation || is_stuck_to_letters {
        names.split_words(text, rules, |word| names.at_punctuation(&word.text));
    }
    if !is_stuck_to_letters {
        diagnostics.extend(left_whole(text, rules, declared));
        return;
    }
    let (mut guess, mut edits) = (None, Vec::new());
    names.split_words(text, rules, |word| {
        let pieces = match has_spaces {
            true => names.at_letters(&word.text).filter(|_| names.holds_head_among_letters(&word.text)),
            false => names.at_any_letters(&word.text),
        };
        let pieces = pieces.unwrap_or_else(|| std::iter::once(0..word.text.len()).collect());
        let is_terminal = |piece: &Range<usize>| !word.text[piece.clone()].starts_with(char::is_uppercase);
        if pieces.windows(2).any(|pair| pair.iter().all(is_terminal)) {
            guess.get_or_insert_with(|| (word.clone(), spaced(&word.text, &pieces)));
        }
        // Once one word has spaces the others would stay whole, so the fix takes them all apart.
        edits.extend((pieces.len() > 1).then(|| text.edit(&word.range, spaced(&word.text, &pieces))));
        pieces
    });
    diagnostics.extend(guess.map(|(word, spaced)| guessed(text, &word, &spaced, edits)));
}

/// A warning for the first terminal that looks like several symbols.
pub(super) fn left_whole(text: &PlainText, rules: &[Rule], declared: &Declared) -> Option<Diagnostic> {
    let names = Names::new(rules, declared);
    let has_spaces = has_spaces(rules);
    let mut words = names.unknown_words(rules).filter(|_| names.heads_are_capitals());
    let alone = all_words(rules).map(|word| word.text.as_str()).collect();
    words.find_map(|word| names.left_whole(text, word, has_spaces, &alone))
}

/// `S`, `E'` or `A1`.
pub(super) fn is_capital(name: &str) -> bool {
    name.strip_prefix(char::is_uppercase).is_some_and(|rest| !rest.contains(char::is_alphabetic))
}

struct Names<'a> {
    heads: FxHashSet<String>,
    declared: &'a Declared,
}

impl<'a> Names<'a> {
    fn new(rules: &[Rule], declared: &'a Declared) -> Self {
        let written = rules.iter().filter(|rule| rule.origin == Origin::Written);
        Self { heads: written.map(|rule| rule.head.text.clone()).collect(), declared }
    }

    fn is_head(&self, text: &str) -> bool {
        self.heads.contains(text)
    }

    fn is_unknown(&self, word: &TextbookWord) -> bool {
        let is_marked = word.is_quoted || word.text.starts_with('<') && word.text.ends_with('>') && word.text.len() > 2;
        let is_keyword = word.is("%prec") || word.is("$$") || is_spelling_of_empty(word);
        !(is_marked || is_keyword || self.is_head(&word.text) || self.declared.contains(&word.text))
    }

    fn unknown_words<'r>(&self, rules: &'r [Rule]) -> impl Iterator<Item = &'r TextbookWord> {
        all_words(rules).filter(|word| self.is_unknown(word))
    }

    fn split_words(
        &self,
        text: &PlainText,
        rules: &mut [Rule],
        mut pieces: impl FnMut(&TextbookWord) -> Vec<Range<usize>>,
    ) {
        for alternative in rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            for word in std::mem::take(&mut alternative.words) {
                if self.is_unknown(&word) {
                    let piece = |at: Range<usize>| {
                        TextbookWord::bare(text, word.range.start + at.start..word.range.start + at.end)
                    };
                    alternative.words.extend(pieces(&word).into_iter().map(piece));
                } else {
                    alternative.words.push(word);
                }
            }
        }
    }

    /// Names, runs of operator characters, and single brackets: `f(E)<=T` is `f ( E ) <= T`.
    fn at_punctuation(&self, word: &str) -> Vec<Range<usize>> {
        let stands_alone = |character: char| "()[]{},;$".contains(character);
        pieces(word, |rest, first| match first {
            _ if is_name_character(first) => self.name_length(rest),
            _ if stands_alone(first) => 1,
            '\\' if self.is_command(&rest[1..]) => 1 + self.name_length(&rest[1..]),
            _ => rest.find(|next| is_name_character(next) || stands_alone(next)).unwrap_or(rest.len()),
        })
    }

    /// Whether a backslash before this is that of LaTeX's `\times`, and not the λ of `\x.E` or `\id.E`.
    fn is_command(&self, text: &str) -> bool {
        let name = &text[..self.name_length(text)];
        name.len() > 1 && name.chars().all(|it| it.is_ascii_alphabetic()) && !self.is_head(name) && !is_token_word(name)
    }

    /// A hyphen is part of `type-name`, but a minus in `E-T` and `expr-term`.
    fn name_length(&self, text: &str) -> usize {
        let is_past_name = |next| !is_name_character(next) && next != '\'' && next != '-';
        let mut hyphens = 0;
        let end = text.find(|next| {
            hyphens += usize::from(next == '-');
            is_past_name(next) || hyphens > MAX_HYPHENS
        });
        let end = end.unwrap_or(text.len());
        let hyphenated = text[..end].trim_end_matches('-');
        let is_one_name = self.is_head(hyphenated)
            || hyphenated.split('-').all(|part| part.trim_end_matches('\'').chars().count() > 1)
                && !hyphenated.split('-').all(|part| self.is_head(part));
        if is_one_name { hyphenated.len() } else { hyphenated.find('-').unwrap_or(hyphenated.len()) }
    }

    /// Heads, usual terminals and single characters. A capital keeps its primes.
    fn letters(&self, word: &str) -> Vec<Range<usize>> {
        pieces(word, |rest, first| {
            let ends = rest.char_indices().map(|(at, character)| at + character.len_utf8()).take(8);
            let known = ends.filter(|&end| self.is_head(&rest[..end]) || self.declared.contains(&rest[..end])).last();
            let usual = USUAL_TERMINALS.iter().find(|name| rest.starts_with(*name)).map(|name| name.len());
            let length = known.or(usual).unwrap_or(first.len_utf8());
            if first.is_uppercase() { rest.len() - rest[length..].trim_start_matches('\'').len() } else { length }
        })
    }

    /// The letters, unless the word has a capital that is no head, as `NUM` has.
    fn at_letters(&self, word: &str) -> Option<Vec<Range<usize>>> {
        let pieces = self.letters(word);
        let is_symbol = |piece: &str| {
            self.is_head(piece)
                || piece.chars().all(|character| character.is_alphanumeric() && !character.is_uppercase())
        };
        pieces.iter().all(|piece| is_symbol(&word[piece.clone()])).then_some(pieces)
    }

    /// The letters of `aB` too, where `B` has no rule, but not those of a name such as `ID`, `Foo` or `PLUS`.
    fn at_any_letters(&self, word: &str) -> Option<Vec<Range<usize>>> {
        self.at_letters(word).or_else(|| {
            let pieces = self.letters(word);
            let strangers = pieces.iter().map(|at| &word[at.clone()]).filter(|it| is_capital(it) && !self.is_head(it));
            let is_name = USUAL_TERMINALS.contains(&word.to_lowercase().as_str())
                || !word.contains(char::is_lowercase) && strangers.count() > 1
                || pieces.len() > 2 && is_capitalised(word) && !self.is_head(&word[pieces[0].clone()]);
            (!is_name && word.chars().all(|it| it.is_alphanumeric() || it == '\'')).then_some(pieces)
        })
    }

    fn heads_among_letters<'w>(&self, word: &'w str) -> Vec<&'w str> {
        let pieces = self.at_letters(word).filter(|pieces| pieces.len() > 1).unwrap_or_default();
        pieces.into_iter().map(|piece| &word[piece]).filter(|piece| self.is_head(piece)).collect()
    }

    fn holds_head_among_letters(&self, word: &str) -> bool {
        self.heads_are_capitals() && !self.heads_among_letters(word).is_empty()
    }

    fn heads_are_capitals(&self) -> bool {
        self.heads.iter().all(|head| is_capital(head))
    }

    /// Where some symbols have spaces, `Id` may well be a terminal; it takes a head that is used nowhere else.
    fn are_stuck_to_letters(&self, rules: &[Rule], has_spaces: bool) -> bool {
        if !self.heads_are_capitals() {
            return false;
        }
        let names = || {
            let words = all_words(rules).filter(|word| !word.is_quoted);
            words.flat_map(|word| self.at_punctuation(&word.text).into_iter().map(|piece| &word.text[piece]))
        };
        let used: FxHashSet<&str> = names().chain(rules.first().map(|rule| rule.head.text.as_str())).collect();
        names().flat_map(|name| self.heads_among_letters(name)).any(|head| !has_spaces || !used.contains(head))
    }

    /// `aSb` among spaced symbols, or, where nothing else is stuck together, `aB`, or `ab` beside `a` and `b`.
    fn left_whole(
        &self,
        text: &PlainText,
        word: &TextbookWord,
        has_spaces: bool,
        alone: &FxHashSet<&str>,
    ) -> Option<Diagnostic> {
        let has_inner_capital = word.text.chars().skip(1).any(char::is_uppercase);
        let is_odd = has_inner_capital && !word.text.chars().all(char::is_uppercase);
        let pieces = self.at_any_letters(&word.text).filter(|pieces| pieces.len() > 1)?;
        let holds_head = pieces.iter().any(|piece| self.is_head(&word.text[piece.clone()]));
        let reason = match has_spaces {
            true if is_odd && (self.holds_head_among_letters(&word.text) || pieces.len() <= 3) => {
                ", since this grammar puts spaces between symbols"
            }
            false if is_odd || holds_head || pieces.iter().all(|piece| alone.contains(&word.text[piece.clone()])) => "",
            _ => return None,
        };
        let spaced = spaced(&word.text, &pieces);
        let fix = format!("if it is several symbols, write `{spaced}`");
        let warning = text.guess(&word.range, format!("`{}` is read as one terminal{reason}", word.text));
        Some(warning.with_fix(fix, [text.edit(&word.range, spaced)]))
    }
}

fn is_capitalised(word: &str) -> bool {
    word.strip_prefix(char::is_uppercase).is_some_and(|rest| rest.chars().all(char::is_lowercase))
}

fn guessed(text: &PlainText, word: &TextbookWord, spaced: &str, edits: Vec<Edit>) -> Diagnostic {
    let message = format!("`{}` is read as `{spaced}`, a symbol for each letter", word.text);
    let diagnostic = text.guess(&word.range, message);
    diagnostic.with_fix("put spaces between symbols, or quotes around a longer terminal", edits)
}

fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Cuts a word up. `length` measures the next piece, given the rest of the word and its first character.
fn pieces(word: &str, length: impl Fn(&str, char) -> usize) -> Vec<Range<usize>> {
    let mut pieces = Vec::new();
    let mut start = 0;
    while let Some(first) = word[start..].chars().next() {
        let end = start + length(&word[start..], first);
        pieces.push(start..end);
        start = end;
    }
    pieces
}

fn spaced(word: &str, pieces: &[Range<usize>]) -> String {
    pieces.iter().map(|piece| &word[piece.clone()]).collect::<Vec<_>>().join(" ")
}
