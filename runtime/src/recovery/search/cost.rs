//! Which [`price`] an edit has. That follows from the terminals' [`Role`]s, from line breaks, and from the text nearby.

use super::price;
use super::window::Window;
use crate::recovery::vocabulary::Role;
use crate::recovery::word::Word;
use crate::tables::TerminalId;

impl Window<'_> {
    /// For inserting `terminal` before the word at `position`, after `previous`.
    pub(super) fn insertion(&self, previous: Option<TerminalId>, terminal: TerminalId, position: usize) -> u32 {
        let Window { words, vocabulary, .. } = self;
        let (next, ends_line) = (&words[position], self.starts_line(position));
        let price = match vocabulary.role(terminal) {
            _ if vocabulary.is_layout(terminal) => price::LAYOUT,
            Role::Opener if self.doubles_block(previous, terminal, position) => price::DOUBLE_BLOCK,
            Role::Opener if previous == Some(terminal) => price::MISCOUNTED,
            Role::Opener | Role::Closer if next.vacated_line.is_some() => price::BRACKET_ON_BLANK_LINE,
            Role::Terminator if ends_line => price::TERMINATOR_AT_LINE_END,
            Role::Closer => price::CLOSER,
            Role::Opener if !ends_line => price::OPENER,
            Role::Separator | Role::Opener => price::LIGHT_MARK,
            Role::Terminator => price::MISCOUNTED,
            // Only a name can be spelt as a placeholder.
            Role::Pattern => price::OPERAND + u32::from(!vocabulary.sample(terminal).starts_with(char::is_alphabetic)),
            Role::Punctuation if !vocabulary.constants.contains(&terminal) => price::MARK,
            Role::Keyword | Role::Punctuation | Role::End => price::KEYWORD,
        };
        let is_unseen = !vocabulary.is_mark(terminal) && !self.seen[terminal.index()];
        price + self.between(previous, terminal, position) + u32::from(is_unseen) * price::UNSEEN_WORD
    }

    /// For one more token in a gap, where `choices` terminals can come.
    pub(super) fn further_insertion(
        &self,
        previous: TerminalId,
        terminal: TerminalId,
        position: usize,
        choices: usize,
    ) -> u32 {
        let surcharge = match self.vocabulary.role(terminal) {
            _ if self.vocabulary.is_layout(terminal) && self.is_at_line_edge(position) => price::LAYOUT,
            _ if self.vocabulary.is_layout(terminal) => return price::FURTHER_TOKEN,
            Role::Terminator if self.starts_line(position) => return price::FURTHER_TOKEN,
            _ if choices == 1 => 0,
            _ if self.vocabulary.constants.contains(&terminal) => price::UNSEEN_WORD,
            Role::Opener if self.doubles_block(Some(previous), terminal, position) => price::DOUBLE_BLOCK,
            _ => self.pair(Some(previous), terminal),
        };
        price::FURTHER_TOKEN + choices.ilog2() + surcharge
    }

    pub(super) fn deletion(&self, position: usize) -> u32 {
        let Window { words, vocabulary, text, .. } = self;
        let (word, previous) = (&words[position], self.previous(position));
        let (role, is_mark) = (vocabulary.role(word.terminal()), vocabulary.is_mark(word.terminal()));
        let is_doubled = previous.is_some_and(|previous| previous.text(text) == word.text(text))
            && (is_mark || !self.starts_line(position));
        let gap = self.pair(previous.map(Word::terminal), words[position + 1].terminal());
        match role {
            _ if word.is_junk => 0,
            Role::Keyword if is_doubled => price::DOUBLED,
            _ if is_doubled => price::DOUBLED + self.meant(position),
            Role::Closer => price::STRAY_CLOSER + gap + self.meant(position),
            _ => gap + self.meant(position) + if is_mark { price::STRAY_MARK } else { price::STRAY_WORD },
        }
    }

    pub(super) fn replacement(&self, terminal: TerminalId, position: usize) -> u32 {
        let (Window { words, vocabulary, .. }, previous) = (self, self.terminal_before(position));
        let (word, as_insertion) = (&words[position], self.insertion(previous, terminal, position + 1));
        if word.is_junk {
            let is_operator = vocabulary.sample(terminal) == "+" && self.stands_apart(position);
            return if is_operator { price::FOREIGN_OPERATOR } else { as_insertion };
        }
        if !vocabulary.is_mark(word.terminal()) || !vocabulary.is_mark(terminal) {
            return as_insertion + price::WRONG_WORD + self.meant(position);
        }
        let surcharge = match (vocabulary.role(word.terminal()), vocabulary.role(terminal)) {
            (_, Role::Opener | Role::Closer) => 0,
            (Role::Closer, _) => price::WRONG_CLOSER,
            (_, Role::Punctuation) => price::ANY_OPERATOR,
            _ => 0,
        };
        price::WRONG_MARK + surcharge + self.between(previous, terminal, position + 1) + self.meant(position)
    }

    fn is_at_line_edge(&self, position: usize) -> bool {
        self.starts_line(position) || self.vocabulary.is_layout(self.words[position].terminal())
    }

    fn doubles_block(&self, previous: Option<TerminalId>, opener: TerminalId, position: usize) -> bool {
        let is_before_like = self.words[position].terminal() == opener && position + 1 < self.words.len();
        previous == Some(opener) && self.starts_line(position) || is_before_like && self.starts_line(position + 1)
    }

    fn stands_apart(&self, position: usize) -> bool {
        let [word, next] = [position, position + 1].map(|position| self.words[position].span());
        let is_after_space = self.previous(position).is_some_and(|previous| previous.span().end < word.start);
        is_after_space && word.end < next.start && !self.starts_line(position + 1)
    }

    /// What is added for removing a word, if there are signs that it was meant.
    fn meant(&self, position: usize) -> u32 {
        let Window { words, vocabulary, error, .. } = self;
        let is_outdented = self.previous(position).is_some_and(|it| it.indent > words[position].indent);
        let terminal = words[position].terminal();
        match vocabulary.role(terminal) {
            Role::Closer if is_outdented => price::OUTDENTED_CLOSER,
            Role::Keyword if position >= *error && self.starts_line(position) => price::LEADING_KEYWORD,
            _ if position >= *error => 0,
            Role::Punctuation | Role::Pattern if words[position + 1].is_end() => price::LAST_WORD,
            Role::Punctuation => price::TAKEN_OPERATOR,
            Role::Terminator if self.starts_line(position + 1) && self.terminal_before(position) != Some(terminal) => {
                price::TAKEN_TERMINATOR
            }
            Role::Keyword | Role::Opener if !vocabulary.is_mark(terminal) => price::TAKEN_KEYWORD,
            _ => 0,
        }
    }

    fn between(&self, previous: Option<TerminalId>, terminal: TerminalId, next: usize) -> u32 {
        let is_known = self.neighbours.contains(&(terminal, self.words[next].terminal()));
        self.pair(previous, terminal) + if is_known { 0 } else { price::UNSEEN_AFTER }
    }

    fn pair(&self, previous: Option<TerminalId>, terminal: TerminalId) -> u32 {
        if previous.is_none_or(|previous| self.neighbours.contains(&(previous, terminal))) {
            0
        } else {
            price::UNSEEN_PAIR
        }
    }
}
