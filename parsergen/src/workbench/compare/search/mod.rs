//! Looking for a shortest text on which two grammars differ.
//!
//! | File | Tries |
//! |---|---|
//! | `short` | Every sentence of either grammar, by length, as far as the budget goes |
//! | `aimed` | A shortest sentence for each production, each one inside another, and each pair of neighbours |
//! | `oddities` | Each text that the lexers cut differently, within sentences |
//!
//! Last come random sentences. A witness that may not be shortest is cut down while it still shows a difference.

mod aimed;
mod oddities;
mod short;

use rustc_hash::FxHashSet;

use super::alphabet::{LetterId, Letters};
use super::budget::{Budget, Spent};
use super::outcome::Extent;
use super::reading::{Judge, Parser, Witness};
use crate::chain::grammar::Grammar;
use crate::workbench::sample::random_sentences;
use short::ShortWords;

/// The aimed sentences get this many times the steps of the other parts. Only a very large grammar uses them up.
const AIMED_SHARE: usize = 20;
/// One random sentence is drawn for this many steps.
const STEPS_PER_RANDOM_SENTENCE: usize = 10_000;
const RANDOM_SLACK: usize = 30;

pub(super) struct Search<'a> {
    judge: &'a Judge<'a>,
    pub(super) extent: Extent,
    pub(super) best: Option<Witness>,
}

impl<'a> Search<'a> {
    /// `grammars` are over the alphabet, and `hint` is a word that a failed proof found. Each part takes `steps` at most.
    pub(super) fn run(judge: &'a Judge<'a>, grammars: [&Grammar; 2], hint: Option<Letters>, steps: usize) -> Self {
        let mut search = Self { judge, extent: Extent::default(), best: None };
        // A part that runs out of steps keeps what it has found.
        _ = search.all_short(grammars, &mut Budget::new(steps));
        if search.best.is_some() && judge.alphabet.oddities.is_empty() {
            return search;
        }
        let (mut words, aimed_steps) = (FxHashSet::from_iter(hint), steps.saturating_mul(AIMED_SHARE));
        for grammar in grammars {
            _ = aimed::collect(grammar, &mut words, &mut Budget::new(aimed_steps / 4));
            words.extend(random_sentences(grammar, steps / STEPS_PER_RANDOM_SENTENCE, RANDOM_SLACK));
        }
        let mut words = Vec::from_iter(words.into_iter().map(|word| (word.len(), word)));
        words.sort_unstable();
        let words: Vec<_> = words.into_iter().map(|(_, word)| word).collect();
        if search.best.is_none()
            && let Ok(Some(word)) = search.first_of(&words, &mut Budget::new(aimed_steps))
        {
            _ = search.shrink(word.clone(), &mut Budget::new(steps));
        }
        _ = search.all_oddities(&words, &mut Budget::new(aimed_steps / 4));
        search
    }

    fn all_short(&mut self, grammars: [&Grammar; 2], budget: &mut Budget) -> Result<(), Spent> {
        let mut makers = [ShortWords::new(grammars[0], budget)?, ShortWords::new(grammars[1], budget)?];
        let rules_say_all = !self.judge.counts_grouping && self.judge.parsers.iter().all(Parser::follows_the_rules);
        for length in 0..=short::MAX_LENGTH {
            let (ours, theirs) = (makers[0].sentences(length, budget)?, makers[1].sentences(length, budget)?);
            let mut words: Vec<&Letters> = ours.iter().chain(theirs.iter()).collect();
            words.sort_unstable();
            for alike in words.chunk_by(|one, other| one == other) {
                if rules_say_all && alike.len() == 2 {
                    self.extent.tried += 1;
                } else if self.try_word(alike[0], budget)? {
                    return Ok(());
                }
            }
            self.extent.all_shorter_than = length + 1;
        }
        Ok(())
    }

    fn first_of<'w>(&mut self, words: &'w [Letters], budget: &mut Budget) -> Result<Option<&'w Letters>, Spent> {
        for word in &words[words.partition_point(|word| word.len() < self.extent.all_shorter_than)..] {
            if self.try_word(word, budget)? {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }

    /// Cuts out one stretch, or two, such as a pair of brackets.
    fn shrink(&mut self, mut word: Letters, budget: &mut Budget) -> Result<(), Spent> {
        'shorter: loop {
            let end = word.len();
            let stretches =
                |from: usize| (from..end).flat_map(move |start| (start + 1..=end).rev().map(move |stop| start..stop));
            let single = stretches(0).map(|cut| (cut, end..end));
            let double = stretches(0).flat_map(|cut| stretches(cut.end + 1).map(move |other| (cut.clone(), other)));
            for (cut, other) in single.chain(double) {
                budget.spend(1)?;
                let rest = [&word[..cut.start], &word[cut.end..other.start], &word[other.end..]].concat();
                if rest.len() >= self.extent.all_shorter_than && self.try_word(&rest, budget)? {
                    word = rest;
                    continue 'shorter;
                }
            }
            return Ok(());
        }
    }

    fn all_oddities(&mut self, words: &[Letters], budget: &mut Budget) -> Result<(), Spent> {
        let judge = self.judge;
        let settings = oddities::Settings::new(judge.alphabet, words);
        for oddity in &judge.alphabet.oddities {
            for text in settings.texts(oddity, budget)? {
                if self.keep(judge.text(&text, budget)?) {
                    break;
                }
            }
        }
        Ok(())
    }

    fn try_word(&mut self, word: &[LetterId], budget: &mut Budget) -> Result<bool, Spent> {
        Ok(self.keep(self.judge.word(word, budget)?))
    }

    /// Counts a try, and returns whether it found anything.
    fn keep(&mut self, found: Option<Witness>) -> bool {
        self.extent.tried += 1;
        let Some(witness) = found else { return false };
        if self.best.as_ref().is_none_or(|best| witness.size() < best.size()) {
            self.best = Some(witness);
        }
        true
    }
}
