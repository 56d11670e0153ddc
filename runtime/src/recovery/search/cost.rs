//! How unlikely each slip is. A plain slip costs about ten.
//!
//! The prices follow from a terminal's [`Role`], from line breaks, and from the text itself: an edit that puts two
//! terminals side by side costs more if they stand so nowhere else in the window.

use rustc_hash::FxHashSet;

use super::window::Window;
use crate::recovery::vocabulary::Role;
use crate::recovery::word::Word;
use crate::tables::TerminalId;

pub(super) const MISSPELT_KEYWORD: u32 = 5;
/// `< =` or `=<` for `<=`.
pub(super) const SPLIT_LITERAL: u32 = 8;
/// A line of prose, say, that lost its comment mark.
pub(super) const STRAY_LINE: u32 = 34;
/// Added for the second of two edits that mend one slip.
pub(super) const SECOND_HALF: u32 = 4;
/// No edit of [`Costs`] is cheaper.
pub(super) const LEAST: u32 = DOUBLED;

const DOUBLED: u32 = 7;
const STRAY_CLOSER: u32 = 11;
const STRAY_MARK: u32 = 12;
const STRAY_WORD: u32 = 16;
const WRONG_MARK: u32 = 12;
/// Added to the price of an insertion, when a word is replaced or replaces.
const WRONG_WORD: u32 = 9;
/// Added for removing a closer that the indentation vouches for.
const OUTDENTED_CLOSER: u32 = 9;
/// Added for taking a closer to be a slip for a mark that is no bracket.
const WRONG_CLOSER: u32 = 4;
/// The same for a terminator that ends its line, and that the parser took.
const WRONG_TERMINATOR: u32 = 16;
/// Added for removing the last word of a text that more likely just breaks off.
const LAST_WORD: u32 = 16;
/// Added for removing an operator that the parser took: more likely its operand is missing.
const TAKEN_OPERATOR: u32 = 7;
/// For inserting a line end or an indent. Nobody overlooks a missing one within a line.
const LAYOUT: u32 = 27;
const STRANGE_BEFORE: u32 = 2;
const STRANGE_AFTER: u32 = 1;
/// Added for inserting a word of a sort that the window has none of.
const UNSEEN_WORD: u32 = 4;
/// Junk with a space on each side is most likely an operator of some other language. `+` stands in for it.
const FOREIGN_OPERATOR: u32 = 7;
/// Added for an edit before the word where the parser stopped, and again for one on an earlier line.
const BACKING_UP: u32 = 1;

pub(super) struct Costs<'a> {
    window: &'a Window<'a>,
    neighbours: FxHashSet<(TerminalId, TerminalId)>,
    seen: FxHashSet<TerminalId>,
}

impl<'a> Costs<'a> {
    pub(super) fn new(window: &'a Window<'a>) -> Self {
        let pairs = window.words.windows(2).map(|pair| (pair[0].terminal(), pair[1].terminal()));
        Self { window, neighbours: pairs.collect(), seen: window.words.iter().map(Word::terminal).collect() }
    }

    /// For inserting `terminal` before the word at `position`, after `previous`.
    pub(super) fn insert(&self, previous: Option<TerminalId>, terminal: TerminalId, position: usize) -> u32 {
        let next = &self.window.words[position];
        let ends_line = self.window.starts_line(position);
        let unseen = if self.seen.contains(&terminal) { 0 } else { UNSEEN_WORD };
        let price = match self.window.vocabulary.role(terminal) {
            _ if self.window.vocabulary.is_layout(terminal) => LAYOUT,
            Role::Opener | Role::Closer if next.vacated_line.is_some() => 7,
            Role::Terminator if ends_line => 8,
            Role::Closer => 9,
            Role::Opener if !ends_line => 13,
            Role::Separator | Role::Opener => 10,
            Role::Terminator => 11,
            // A number needs no declaration, so it makes the better stand-in.
            Role::Pattern if self.window.vocabulary.sample(terminal).starts_with(char::is_alphabetic) => 12 + unseen,
            Role::Pattern => 11 + unseen,
            Role::Punctuation => 12,
            Role::Keyword | Role::End => 14 + unseen,
        };
        price + self.strangeness(previous, terminal, position)
    }

    pub(super) fn delete(&self, position: usize) -> u32 {
        let Window { words, vocabulary, text, .. } = self.window;
        let (word, previous) = (&words[position], self.window.previous(position));
        if word.is_junk {
            return 0;
        }
        let is_doubled = previous.is_some_and(|previous| previous.text(text) == word.text(text))
            && (vocabulary.is_mark(word.terminal()) || !self.window.starts_line(position));
        let price = if is_doubled {
            DOUBLED
        } else {
            let price = match word.terminal() {
                terminal if vocabulary.role(terminal) == Role::Closer => STRAY_CLOSER,
                terminal if vocabulary.is_mark(terminal) => STRAY_MARK,
                _ => STRAY_WORD,
            };
            price + self.strange_before(previous.map(|previous| previous.terminal()), words[position + 1].terminal())
        };
        price + self.removal_surcharge(position)
    }

    pub(super) fn replace(&self, previous: Option<TerminalId>, terminal: TerminalId, position: usize) -> u32 {
        let Window { words, vocabulary, .. } = self.window;
        let as_insertion = self.insert(previous, terminal, position + 1);
        let price = match &words[position] {
            word if word.is_junk && vocabulary.sample(terminal) == "+" && self.stands_apart(position) => {
                FOREIGN_OPERATOR
            }
            word if word.is_junk => as_insertion,
            word if vocabulary.is_mark(word.terminal()) && vocabulary.is_mark(terminal) => {
                let is_plain = vocabulary.role(terminal) == Role::Punctuation;
                WRONG_MARK
                    + u32::from(is_plain)
                    + self.deliberateness(position, terminal)
                    + self.strangeness(previous, terminal, position + 1)
            }
            _ => as_insertion + WRONG_WORD,
        };
        price + self.removal_surcharge(position)
    }

    /// For starting to edit at `position`.
    pub(super) fn backing_up(&self, position: usize) -> u32 {
        let Window { words, error, .. } = self.window;
        BACKING_UP * (u32::from(position < *error) + u32::from(words[position].line < words[*error].line))
    }

    fn deliberateness(&self, position: usize, replacement: TerminalId) -> u32 {
        let Window { words, vocabulary, error, .. } = self.window;
        match vocabulary.role(words[position].terminal()) {
            _ if vocabulary.is_bracket(replacement) => 0,
            Role::Closer => WRONG_CLOSER,
            Role::Terminator if position < *error && self.window.starts_line(position + 1) => WRONG_TERMINATOR,
            _ => 0,
        }
    }

    fn stands_apart(&self, position: usize) -> bool {
        let [word, next] = [position, position + 1].map(|position| self.window.words[position].span());
        let is_after_space = self.window.previous(position).is_some_and(|previous| previous.span().end < word.start);
        is_after_space && word.end < next.start && !self.window.starts_line(position + 1)
    }

    fn removal_surcharge(&self, position: usize) -> u32 {
        let word = &self.window.words[position];
        let is_outdented = self.window.previous(position).is_some_and(|previous| previous.indent > word.indent);
        match self.window.vocabulary.role(word.terminal()) {
            Role::Closer if is_outdented => OUTDENTED_CLOSER,
            Role::Punctuation | Role::Keyword | Role::Pattern
                if position < self.window.error && self.window.words[position + 1].is_end() =>
            {
                LAST_WORD
            }
            Role::Punctuation if position < self.window.error => TAKEN_OPERATOR,
            _ => 0,
        }
    }

    fn strangeness(&self, previous: Option<TerminalId>, terminal: TerminalId, next: usize) -> u32 {
        let is_known = self.neighbours.contains(&(terminal, self.window.words[next].terminal()));
        self.strange_before(previous, terminal) + if is_known { 0 } else { STRANGE_AFTER }
    }

    fn strange_before(&self, previous: Option<TerminalId>, terminal: TerminalId) -> u32 {
        if previous.is_none_or(|previous| self.neighbours.contains(&(previous, terminal))) { 0 } else { STRANGE_BEFORE }
    }
}
