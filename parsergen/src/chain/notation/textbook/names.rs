//! Noticing terminals that look like nonterminals: a slip for a head, or a name whose rule is missing.

use rightmost_diagnostics::{Diagnostic, did_you_mean, quote};
use rustc_hash::{FxHashMap, FxHashSet};

use super::assemble::is_spelling_of_empty;
use super::symbols::Symbols;
use super::typography::PlainText;
use super::unspaced::is_capital;
use super::words::{Alternative, TextbookWord, all_words};
use crate::chain::grammar::Origin;
use crate::suggest::MAX_MISTAKES;

/// BNF often leaves these to the lexer, brackets and all: `<identifier>`, `<string literal>`.
const TOKEN_WORDS: &str = "id ident identifier name var variable num number numeral int integer float real str string \
    char character letter digit bool boolean literal const constant eof eol newline";

const MAX_SHORT_WORD: usize = 7;

/// The most pairs of a terminal and a head that are compared for a slip.
const MAX_COMPARED: usize = 200_000;

pub(super) fn check(text: &PlainText, symbols: &Symbols) -> Vec<Diagnostic> {
    let written = symbols.rules.iter().filter(|rule| rule.origin == Origin::Written);
    let heads: Vec<_> = written.map(|rule| rule.head.text.as_str()).collect();
    let checker = Checker {
        text,
        symbols,
        by_folded_name: heads.iter().map(|&head| (folded(head), head)).collect(),
        used: all_words(symbols.rules).map(|word| word.text.as_str()).chain(heads.first().copied()).collect(),
        heads_are_capitals: heads.iter().all(|head| is_capital(head)),
        heads,
    };
    let check = |(count, word): (usize, &TextbookWord)| {
        let meant = checker
            .same_but_for_case(word)
            .or_else(|| (count * checker.heads.len() < MAX_COMPARED).then(|| checker.near_head(word))?);
        meant.map(|head| checker.misspelt(word, head)).or_else(|| checker.without_rule(word))
    };
    let names = symbols.first_uses().filter(|word| !is_spelling_of_empty(word) && !word.is_punctuation());
    names.enumerate().filter_map(check).take(MAX_MISTAKES).collect()
}

struct Checker<'a> {
    text: &'a PlainText<'a>,
    symbols: &'a Symbols<'a>,
    heads: Vec<&'a str>,
    by_folded_name: FxHashMap<String, &'a str>,
    /// Every word in a body, and the start symbol.
    used: FxHashSet<&'a str>,
    heads_are_capitals: bool,
}

impl Checker<'_> {
    /// `term` for `Term` or `<term>`. In `Id -> id` and `While -> while …`, the head is named after its terminal.
    fn same_but_for_case(&self, word: &TextbookWord) -> Option<&str> {
        let head = *self.by_folded_name.get(&folded(&word.text))?;
        (!is_token_name(&word.text) && !self.starts_alternative_of(head, word)).then_some(head)
    }

    /// `<lsit>` for `<list>`. Short words are near each other by chance, and `digits` is rightly made of `digit`.
    fn near_head(&self, word: &TextbookWord) -> Option<&str> {
        let name = word.text.as_str();
        let is_candidate = |head: &&str| {
            style_of(head) == style_of(name)
                && folded(head) != folded(name)
                && unbracketed(head).strip_suffix('s') != Some(unbracketed(name))
                && (name.len() > 4 || name.starts_with(char::is_uppercase) || !self.used.contains(head))
                && (!self.used.contains(head) || is_slip(unbracketed(name), unbracketed(head)))
        };
        if is_capital(name) || unbracketed(name).len() < 3 || is_token_word(name) {
            return None;
        }
        let is_near = |head: &&str| did_you_mean(unbracketed(name), [unbracketed(head)]).is_some();
        did_you_mean(name, self.heads.iter().copied().filter(is_near).filter(is_candidate))
    }

    fn starts_alternative_of(&self, head: &str, word: &TextbookWord) -> bool {
        let starts_with_word = |choice: &&Alternative| choice.words.first().is_some_and(|it| it.text == word.text);
        self.symbols.alternatives[head].iter().any(starts_with_word)
    }

    fn misspelt(&self, word: &TextbookWord, head: &str) -> Diagnostic {
        let fix = format!("did you mean {}? If not, put it in quotes", quote(head));
        self.warning(word).with_fix(fix, self.symbols.uses(&word.text).map(|word| self.text.edit(&word.range, head)))
    }

    /// A word in the style that the grammar keeps for nonterminals: `B` among capitals, `<stmt>`, or `E'` beside `E`.
    /// One rule of BNF alone is a fragment, which is bound to use names from elsewhere.
    fn without_rule(&self, word: &TextbookWord) -> Option<Diagnostic> {
        let name = word.text.as_str();
        let is_styled = self.heads_are_capitals && is_capital(name) && name.is_ascii()
            || style_of(name) == NameStyle::Bracketed && !is_token_word(name) && self.heads.len() > 1
            || name.ends_with('\'') && self.symbols.is_head(name.trim_end_matches('\''));
        let directive = format!("%token {name}");
        let fix = format!("give it a rule, or declare it with {}", quote(&directive));
        is_styled.then(|| self.warning(word).with_fix(fix, [self.text.first_line(&directive)]))
    }

    fn warning(&self, word: &TextbookWord) -> Diagnostic {
        self.text.guess(&word.range, format!("{} heads no rule, so it is read as a terminal", quote(&word.text)))
    }
}

/// Whether a word is a slip for a head that is in use, so that nothing else is amiss. Different words are often two edits
/// apart, or rhyme: `vector`, `sector` and `factor`.
fn is_slip(word: &str, head: &str) -> bool {
    let (word, head) = (Vec::from_iter(word.chars()), Vec::from_iter(head.chars()));
    let start = word.iter().zip(&head).take_while(|(one, other)| one == other).count();
    let end =
        word[start..].iter().rev().zip(head[start..].iter().rev()).take_while(|(one, other)| one == other).count();
    match (&word[start..word.len() - end], &head[start..head.len() - end]) {
        ([a, b], [c, d]) if (a, b) == (d, c) => true,
        ([], [_]) | ([_], []) => true,
        ([_], [_]) => start > 0,
        _ => start > 0 && head.len() > MAX_SHORT_WORD,
    }
}

#[derive(PartialEq, Eq)]
enum NameStyle {
    Bracketed,
    Capitals,
    Capitalised,
    Other,
}

fn style_of(name: &str) -> NameStyle {
    match name {
        _ if name.starts_with('<') && name.ends_with('>') => NameStyle::Bracketed,
        _ if is_token_name(name) => NameStyle::Capitals,
        _ if name.starts_with(char::is_uppercase) => NameStyle::Capitalised,
        _ => NameStyle::Other,
    }
}

fn is_token_name(name: &str) -> bool {
    name.len() > 1 && name.chars().all(|character| character.is_ascii_uppercase() || character == '_')
}

pub(super) fn is_token_word(name: &str) -> bool {
    let name = unbracketed(name);
    let last_word = name.rsplit([' ', '-', '_']).next().unwrap_or(name);
    TOKEN_WORDS.split(' ').any(|word| word.eq_ignore_ascii_case(last_word))
}

fn unbracketed(name: &str) -> &str {
    name.trim_matches(['<', '>'])
}

/// A name without its angle brackets, subscripts and case. One letter keeps its case: `a` beside `A` is ordinary.
fn folded(name: &str) -> String {
    let lowered = |character: char| "₀₁₂₃₄₅₆₇₈₉".chars().zip('0'..='9').find(|&(low, _)| low == character);
    let bare = unbracketed(name);
    let plain: String = bare.chars().map(|it| lowered(it).map_or(it, |(_, digit)| digit)).collect();
    if plain.matches(char::is_alphabetic).count() > 1 { plain.to_lowercase() } else { plain }
}
