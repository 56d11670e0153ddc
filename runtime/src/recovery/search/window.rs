//! The words around an error.

use rustc_hash::FxHashSet;

use super::indentation::untidiness;
use crate::recovery::progress::{Effort, Progress};
use crate::recovery::stack::{Stack, Stacks};
use crate::recovery::vocabulary::{Role, Vocabulary, is_word};
use crate::recovery::word::{Change, Side, Word};
use crate::tables::TerminalId;

pub(in crate::recovery) struct Window<'a> {
    pub(super) vocabulary: &'a Vocabulary<'a>,
    pub(super) text: &'a str,
    pub(super) words: Vec<Word>,
    /// The stack before each word, as far as the error.
    pub(super) stacks: Vec<Stack>,
    /// The position of the word that cannot come here.
    pub(in crate::recovery) error: usize,
    /// The terminals that stand side by side somewhere in it.
    pub(super) neighbours: FxHashSet<(TerminalId, TerminalId)>,
    /// By terminal: whether it stands there at all.
    pub(super) seen: Vec<bool>,
}

/// A [`Change`] by positions in a window.
#[derive(Clone, Debug)]
pub(in crate::recovery) struct TokenEdit {
    pub(in crate::recovery) at: usize,
    pub(in crate::recovery) removed: usize,
    pub(in crate::recovery) inserted: Vec<TerminalId>,
    pub(in crate::recovery) side: Side,
}

impl TokenEdit {
    pub(in crate::recovery) fn new(at: usize, removed: usize, inserted: impl IntoIterator<Item = TerminalId>) -> Self {
        Self { at, removed, inserted: inserted.into_iter().collect(), side: Side::AfterPrevious }
    }

    pub(in crate::recovery) fn end(&self) -> usize {
        self.at + self.removed
    }
}

impl<'a> Window<'a> {
    /// Every edit is tried this many words before the error.
    pub(super) const NEAR: usize = 4;

    pub(in crate::recovery) fn new(
        vocabulary: &'a Vocabulary,
        text: &'a str,
        progress: &mut Progress,
        stacks: &mut Stacks,
        effort: Effort,
    ) -> Self {
        let (mut words, mut stacks): (Vec<_>, Vec<_>) = progress.behind(stacks, effort.behind).unzip();
        let error = words.len();
        stacks.push(progress.stack);
        words.extend(progress.peek(effort.ahead));
        let neighbours = words.windows(2).map(|pair| (pair[0].terminal(), pair[1].terminal())).collect();
        let mut seen = vec![false; vocabulary.tables.terminals.len()];
        words.iter().for_each(|word| seen.get_mut(word.terminal().index()).into_iter().for_each(|it| *it = true));
        Self { vocabulary, text, words, stacks, error, neighbours, seen }
    }

    /// Two fixes that insert at one offset could be applied in either order.
    pub(super) fn can_insert(&self, position: usize) -> bool {
        !self.words[position.saturating_sub(1)..=position].iter().any(|word| word.token.is_missing())
    }

    pub(super) fn previous(&self, position: usize) -> Option<&Word> {
        self.words[..position].last()
    }

    pub(super) fn terminal_before(&self, position: usize) -> Option<TerminalId> {
        self.previous(position).map(Word::terminal)
    }

    pub(super) fn starts_line(&self, position: usize) -> bool {
        self.previous(position).is_none_or(|previous| previous.line != self.words[position].line)
    }

    /// Whether the word may go. The window's last word stays, so that each edit has a word after it.
    pub(super) fn can_remove(&self, position: usize) -> bool {
        let is_removable = |word: &Word| word.is_removable() && !self.vocabulary.is_layout(word.terminal());
        position + 1 < self.words.len() && is_removable(&self.words[position])
    }

    /// What is inserted between lines belongs to the lower one, if it is a word and the upper line is complete.
    fn starts_construct(&self, edit: &TokenEdit) -> bool {
        let (vocabulary, next) = (self.vocabulary, &self.words[edit.at]);
        let Some(previous) = self.terminal_before(edit.at).filter(|_| !next.is_end()) else {
            return false;
        };
        let is_word = |&first: &TerminalId| is_word(vocabulary.sample(first)) && vocabulary.role(first) != Role::Closer;
        let is_complete = matches!(vocabulary.role(previous), Role::Terminator | Role::Opener | Role::Closer);
        // A whole clause, such as `catch (…) {}`, ends the construct above.
        let is_clause = matches!(edit.inserted[..], [_, .., last] if matches!(vocabulary.role(last), Role::Terminator | Role::Closer));
        vocabulary.is_layout(previous)
            || is_complete && !is_clause && self.starts_line(edit.at) && edit.inserted.first().is_some_and(is_word)
    }

    pub(in crate::recovery) fn change(&self, edit: &TokenEdit) -> Change {
        let removed = (edit.removed > 0).then(|| (self.words[edit.at], self.words[edit.end() - 1]));
        let change =
            Change::new(self.previous(edit.at).copied(), removed, edit.inserted.clone(), self.words[edit.end()]);
        let side = if self.starts_construct(edit) { Side::BeforeNext } else { edit.side };
        Change { side, levels: self.relayout(edit).map(|(levels, _)| levels), ..change }
    }

    /// That of the words before `end`, as edited.
    pub(super) fn untidiness(&self, edits: &[TokenEdit], end: usize) -> u32 {
        let mut words = self.words[..end].to_vec();
        for edit in edits.iter().rev().filter(|edit| edit.end() <= end) {
            words.splice(edit.at..edit.end(), self.change(edit).inserted_words());
        }
        untidiness(self.vocabulary, &words)
    }
}
