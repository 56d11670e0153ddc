//! Tokens as a repair sees them, and the edits that it makes to them.

use std::ops::Range;

use rightmost_diagnostics::{Span, id_type};

use crate::tables::TerminalId;
use crate::token::Token;

id_type!(
    /// A lexical error, by its place in the list of them.
    pub(super) struct FaultId(u32)
);

/// A token with its place on the page.
#[derive(Clone, Copy, Debug)]
pub(super) struct Word {
    pub(super) token: Token,
    /// Whether it is text that no rule matches. Then its terminal means nothing.
    pub(super) is_junk: bool,
    /// The lexical error that is to blame if this word cannot come here.
    pub(super) cause: Option<FaultId>,
    /// A number that the words of one line share. It is not the line's number.
    pub(super) line: u32,
    /// The width of the white space that starts its line.
    pub(super) indent: u16,
    /// The width of a line just above it that holds nothing but indentation, where a bracket may have stood.
    pub(super) vacated_line: Option<u16>,
}

impl Word {
    pub(super) fn terminal(&self) -> TerminalId {
        self.token.terminal
    }

    pub(super) fn span(&self) -> Span {
        self.token.span
    }

    pub(super) fn is_end(&self) -> bool {
        !self.is_junk && self.terminal() == TerminalId::END
    }

    /// Whether a repair may delete it.
    pub(super) fn is_removable(&self) -> bool {
        !self.is_end() && !self.token.is_missing()
    }

    pub(super) fn text<'a>(&self, text: &'a str) -> &'a str {
        text.get(self.span().range()).unwrap_or_default()
    }
}

/// Where inserted tokens go when the words around them are on different lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    AfterPrevious,
    BeforeNext,
}

/// Whether a repair is likely to be what the user meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trust {
    Convincing,
    FarFetched,
}

/// Some of the inserted terminals, which stand for whatever the user means there.
#[derive(Clone, Debug)]
pub(super) struct Placeholder {
    pub(super) range: Range<usize>,
    /// "an expression"
    pub(super) phrase: String,
    /// What to write in its place: `expr`.
    pub(super) word: String,
}

/// One edit: some words out, some terminals in.
#[derive(Clone, Debug)]
pub(super) struct Change {
    /// The word before the edit.
    pub(super) previous: Option<Word>,
    /// The first and the last of the words that go.
    pub(super) removed: Option<(Word, Word)>,
    pub(super) inserted: Vec<TerminalId>,
    pub(super) placeholders: Vec<Placeholder>,
    pub(super) side: Side,
    /// If it breaks, joins or outdents a line: how many levels the rest of that moves.
    pub(super) levels: Option<isize>,
    /// How the rest is then indented, if the text shows that.
    pub(super) margin: Option<String>,
    /// The word after the edit.
    pub(super) next: Word,
}

impl Change {
    pub(super) fn new(
        previous: Option<Word>,
        removed: Option<(Word, Word)>,
        inserted: Vec<TerminalId>,
        next: Word,
    ) -> Self {
        let (placeholders, levels, margin) = Default::default();
        Self { previous, removed, inserted, placeholders, side: Side::AfterPrevious, levels, margin, next }
    }

    pub(super) fn removed_span(&self) -> Option<Span> {
        self.removed.map(|(first, last)| first.span().to(last.span()))
    }

    /// The removed word, if there is just one.
    pub(super) fn removed_word(&self) -> Option<Word> {
        self.removed.filter(|(first, last)| first.span() == last.span()).map(|(word, _)| word)
    }

    /// The empty span where the inserted tokens stand.
    pub(super) fn point(&self) -> Span {
        Span::point(match (self.removed, self.previous, self.side) {
            (Some((first, _)), ..) => first.span().start,
            (None, Some(previous), Side::AfterPrevious) => previous.span().end,
            (None, ..) => self.next.span().start,
        })
    }

    pub(super) fn joins_lines(&self) -> bool {
        self.levels.is_some() && self.inserted.is_empty()
    }

    /// Whether it only inserts, and does so where one line ends and another starts.
    pub(super) fn is_between_lines(&self) -> bool {
        self.removed.is_none() && self.previous.is_some_and(|previous| previous.line != self.next.line)
    }

    /// The inserted terminals, each on the line of the word that it replaces or stands beside.
    pub(super) fn inserted_words(&self) -> impl DoubleEndedIterator<Item = Word> {
        let neighbour = match (self.removed, self.previous, self.side) {
            (Some((first, _)), ..) => Word { vacated_line: None, ..first },
            (None, Some(previous), Side::AfterPrevious) => Word { vacated_line: self.next.vacated_line, ..previous },
            (None, ..) => Word { vacated_line: None, ..self.next },
        };
        let offset = self.point().start;
        let word = move |&terminal| Word { token: Token::missing(terminal, offset), is_junk: false, ..neighbour };
        self.inserted.iter().map(word)
    }
}
