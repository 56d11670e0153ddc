//! Putting a text that two lexers cut differently into sentences, where a parser may notice.
//!
//! It takes the place of the tokens that one lexer makes of it. If that lexer skips it, it goes between two tokens.

use rustc_hash::FxHashMap;

use crate::chain::grammar::TerminalId;
use crate::order::sort_by_key;
use crate::workbench::compare::alphabet::{Alphabet, Letters, Oddity, Spelt};
use crate::workbench::compare::budget::{Budget, Spent};
use crate::workbench::compare::outcome::Side;

/// How many sentences each oddity is tried in, for each side.
const MAX_SENTENCES: usize = 12;

pub(super) struct Settings<'a> {
    alphabet: &'a Alphabet,
    /// Shortest first.
    words: &'a [Letters],
    /// For each side's terminals, the words that have it.
    users: FxHashMap<(usize, TerminalId), Vec<&'a Letters>>,
}

impl<'a> Settings<'a> {
    pub(super) fn new(alphabet: &'a Alphabet, words: &'a [Letters]) -> Self {
        let mut users = FxHashMap::<_, Vec<&Letters>>::default();
        for word in words.iter().filter(|_| !alphabet.oddities.is_empty()) {
            for (side, &letter) in Side::BOTH.into_iter().flat_map(|side| word.iter().map(move |it| (side, it))) {
                let users = users.entry((side.index(), alphabet.terminal(side, letter))).or_default();
                users.extend(users.last().is_none_or(|&last| !std::ptr::eq(last, word)).then_some(word));
            }
        }
        Self { alphabet, words, users }
    }

    /// Those with fewer tokens come first.
    pub(super) fn texts(&self, oddity: &Oddity, budget: &mut Budget) -> Result<Vec<String>, Spent> {
        let mut texts = vec![(0, format!("{}{}", oddity.lead_in, oddity.text))];
        for side in Side::BOTH {
            match oddity.terminals[side.index()].as_deref() {
                None => {}
                Some([]) => self.between_tokens(oddity, &mut texts),
                Some(terminals) => self.in_place_of(side, terminals, oddity, &mut texts, budget)?,
            }
        }
        sort_by_key(&mut texts, |(tokens, text)| (*tokens, text.len()));
        texts.dedup();
        Ok(texts.into_iter().map(|(_, text)| text).collect())
    }

    fn between_tokens(&self, oddity: &Oddity, texts: &mut Vec<(usize, String)>) {
        for word in self.words.iter().take(MAX_SENTENCES) {
            let spelt = self.alphabet.spell(word);
            for at in spelt.spans.iter().map(|span| span.end as usize).chain([0]) {
                texts.push((word.len(), [&spelt.text[..at], &oddity.text, &spelt.text[at..]].concat()));
            }
        }
    }

    fn in_place_of(
        &self,
        side: Side,
        terminals: &[TerminalId],
        oddity: &Oddity,
        texts: &mut Vec<(usize, String)>,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let users = |terminal| self.users.get(&(side.index(), terminal)).map_or(&[][..], Vec::as_slice);
        let fewest = terminals.iter().map(|&terminal| users(terminal)).min_by_key(|users| users.len()).unwrap_or(&[]);
        let is_wanted =
            |window: &[_]| window.iter().map(|&it| self.alphabet.terminal(side, it)).eq(terminals.iter().copied());
        let most = texts.len() + 2 * MAX_SENTENCES;
        for word in fewest {
            budget.spend(1 + word.len() / 4)?;
            for at in word.windows(terminals.len()).enumerate().filter(|(_, it)| is_wanted(it)).map(|(at, _)| at) {
                let Spelt { text, spans } = self.alphabet.spell(word);
                let place = spans[at].to(spans[at + terminals.len() - 1]).range();
                // A token such as an open string would swallow the rest of its line.
                for end in ["", "\n"] {
                    texts.push((word.len(), [&text[..place.start], &oddity.text, end, &text[place.end..]].concat()));
                }
            }
            if texts.len() >= most {
                break;
            }
        }
        Ok(())
    }
}
