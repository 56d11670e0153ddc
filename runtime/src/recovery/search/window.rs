//! The words around an error, and trying edits on them.

use rustc_hash::FxHashMap;

use crate::recovery::stack::{Stack, Stacks};
use crate::recovery::vocabulary::{Role, Vocabulary, is_word};
use crate::recovery::word::{Change, Side, Word};
use crate::tables::TerminalId;

/// A repair must let the parser take this many words as they stand.
pub(super) const PROOF_LENGTH: usize = 3;

/// Results are remembered at every so many words.
pub(super) const REMEMBER_EVERY: usize = 4;

pub(in crate::recovery) struct Window<'a> {
    pub(in crate::recovery) vocabulary: &'a Vocabulary<'a>,
    pub(in crate::recovery) text: &'a str,
    pub(in crate::recovery) words: Vec<Word>,
    /// The stack before each word, as far as the error.
    pub(in crate::recovery) stacks: Vec<Stack>,
    /// The position of the word that cannot come here.
    pub(in crate::recovery) error: usize,
}

/// A [`Change`] by positions in a window.
#[derive(Clone, Debug)]
pub(in crate::recovery) struct Splice {
    pub(in crate::recovery) at: usize,
    pub(in crate::recovery) removed: usize,
    pub(in crate::recovery) inserted: Vec<TerminalId>,
    pub(in crate::recovery) side: Side,
}

pub(super) struct Candidate {
    /// In order; at least one.
    pub(super) splices: Vec<Splice>,
    pub(super) cost: u32,
    /// The position of the next error, or the window's length.
    pub(super) reach: usize,
}

impl Splice {
    pub(in crate::recovery) fn new(at: usize, removed: usize, inserted: impl IntoIterator<Item = TerminalId>) -> Self {
        Self { at, removed, inserted: inserted.into_iter().collect(), side: Side::AfterPrevious }
    }

    pub(in crate::recovery) fn end(&self) -> usize {
        self.at + self.removed
    }
}

impl Window<'_> {
    pub(super) fn previous(&self, position: usize) -> Option<&Word> {
        self.words[..position].last()
    }

    pub(super) fn starts_line(&self, position: usize) -> bool {
        self.previous(position).is_none_or(|previous| previous.line != self.words[position].line)
    }

    /// Whether the word may go. The window's last word stays, so that each edit has a word after it.
    pub(super) fn can_remove(&self, position: usize) -> bool {
        let is_removable = |word: &Word| word.is_removable() && !self.vocabulary.is_layout(word.terminal());
        position + 1 < self.words.len() && is_removable(&self.words[position])
    }

    /// A word inserted between lines, where the upper line is complete, belongs to the lower one.
    fn starts_construct(&self, splice: &Splice) -> bool {
        let role = |terminal| self.vocabulary.role(terminal);
        let is_word = splice
            .inserted
            .first()
            .is_some_and(|&first| is_word(self.vocabulary.sample(first)) && !self.vocabulary.is_bracket(first));
        let is_complete = |word: &Word| matches!(role(word.terminal()), Role::Terminator | Role::Opener | Role::Closer);
        is_word
            && self.starts_line(splice.at)
            && !self.words[splice.at].is_end()
            && self.previous(splice.at).is_some_and(is_complete)
    }

    pub(in crate::recovery) fn change(&self, splice: &Splice) -> Change {
        Change {
            previous: self.previous(splice.at).copied(),
            removed: (splice.removed > 0).then(|| (self.words[splice.at], self.words[splice.end() - 1])),
            inserted: splice.inserted.clone(),
            side: if self.starts_construct(splice) { Side::BeforeNext } else { splice.side },
            next: self.words[splice.end()],
        }
    }
}

/// Runs the parser over a window from many stacks. Most runs soon fall in with an earlier one, and stop there.
pub(super) struct Trials<'a, 't> {
    pub(super) window: &'a Window<'a>,
    pub(super) stacks: &'a mut Stacks<'t>,
    reaches: FxHashMap<(usize, Stack), usize>,
}

impl<'a, 't> Trials<'a, 't> {
    pub(super) fn new(window: &'a Window<'a>, stacks: &'a mut Stacks<'t>) -> Self {
        Self { window, stacks, reaches: FxHashMap::default() }
    }

    /// Takes the word at `position`. Junk further on is another error's business, and is passed over.
    pub(super) fn shift_word(&mut self, stack: Stack, position: usize) -> Option<Stack> {
        match &self.window.words[position] {
            word if word.is_junk => (position != self.window.error).then_some(stack),
            word => self.stacks.take(stack, word.token),
        }
    }

    /// The position of the first word from `start` on that cannot come, or the window's length.
    pub(super) fn reach(&mut self, mut stack: Stack, start: usize) -> usize {
        let mut passed = Vec::new();
        let mut position = start;
        while position < self.window.words.len() {
            if position.is_multiple_of(REMEMBER_EVERY) && position > start {
                if let Some(&reach) = self.reaches.get(&(position, stack)) {
                    position = reach;
                    break;
                }
                passed.push((position, stack));
            }
            let Some(next) = self.shift_word(stack, position) else { break };
            (stack, position) = (next, position + 1);
        }
        self.reaches.extend(passed.into_iter().map(|key| (key, position)));
        position
    }

    /// The splices as a candidate, if the parse gets through them and past the error.
    pub(super) fn candidate(&mut self, splices: Vec<Splice>, cost: u32) -> Option<Candidate> {
        let mut position = splices.first()?.at;
        let mut stack = self.window.stacks[position];
        for splice in &splices {
            stack = (position..splice.at).try_fold(stack, |stack, position| self.shift_word(stack, position))?;
            stack = self.stacks.shift_all(stack, splice.inserted.iter().copied())?;
            position = splice.end();
        }
        let reach = self.reach(stack, position);
        self.is_proof(position, reach).then_some(Candidate { splices, cost, reach })
    }

    /// Whether a parse that took up the words again at `resumed`, and got to `reach`, has put the error behind it.
    pub(super) fn is_proof(&self, resumed: usize, reach: usize) -> bool {
        let start = resumed.max(self.window.error);
        let words = &self.window.words;
        // An error at the start of a later line is a new one, however short the line before it.
        reach == words.len() || reach >= start + PROOF_LENGTH || (reach > start && self.window.starts_line(reach))
    }
}
