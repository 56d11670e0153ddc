//! What the words of a grammar will be, for the checks that question them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::words::{Alternative, Declared, Rule, TextbookWord, all_words};
use crate::order::sort_by_key;

pub(super) struct Symbols<'a> {
    pub(super) rules: &'a [Rule],
    /// By their head.
    pub(super) alternatives: FxHashMap<&'a str, Vec<&'a Alternative>>,
    pub(super) declared: &'a Declared,
    /// Each use of a terminal that nothing marks as one, in order.
    pub(super) unmarked: Vec<&'a TextbookWord>,
}

impl<'a> Symbols<'a> {
    pub(super) fn new(rules: &'a [Rule], declared: &'a Declared) -> Self {
        let mut symbols = Self { rules, alternatives: FxHashMap::default(), declared, unmarked: Vec::new() };
        for rule in rules {
            symbols.alternatives.entry(&rule.head.text).or_default().extend(&rule.alternatives);
        }
        symbols.unmarked = all_words(rules).filter(|word| symbols.is_unmarked(word)).collect();
        // Expanding EBNF copies words.
        sort_by_key(&mut symbols.unmarked, |word| word.range.start);
        symbols.unmarked.dedup_by_key(|word| word.range.start);
        symbols
    }

    pub(super) fn is_head(&self, name: &str) -> bool {
        self.alternatives.contains_key(name)
    }

    pub(super) fn is_unmarked(&self, word: &TextbookWord) -> bool {
        !word.is_quoted && !self.is_head(&word.text) && !self.declared.contains(&word.text)
    }

    /// The first use of each unmarked terminal.
    pub(super) fn first_uses(&self) -> impl Iterator<Item = &'a TextbookWord> {
        let mut seen = FxHashSet::default();
        self.unmarked.iter().copied().filter(move |word| seen.insert(&word.text))
    }

    pub(super) fn uses(&self, spelling: &str) -> impl Iterator<Item = &'a TextbookWord> {
        self.unmarked.iter().copied().filter(move |word| word.text == spelling)
    }
}
