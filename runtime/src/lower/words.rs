//! A program as it is being lowered: a row of words, each of which knows whose it is.

use rightmost_diagnostics::{Location, Span, id_type};

use super::meanings::Meanings;
use crate::tables::{ProductionId, TerminalId};
use crate::token::Token;

id_type!(
    /// An entry of [`Owners`]. What is inside has the higher number.
    pub(super) struct OwnerId(u32)
);
id_type!(
    /// A text that lowering made up.
    pub(super) struct MadeId(u32)
);

impl OwnerId {
    pub(super) const PROGRAM: OwnerId = OwnerId::new(0);
}

/// A token, or with no terminal the white space and comments between two.
#[derive(Clone, Copy, Debug)]
pub(super) struct Word {
    pub(super) terminal: Option<TerminalId>,
    /// Whether no parse of the user's text has settled its terminal, so that it may be taken for its alias.
    pub(super) is_loose: bool,
    pub(super) owner: OwnerId,
    pub(super) spelling: Spelling,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Spelling {
    Input(Span),
    Meaning(Location),
    Made(MadeId),
}

/// The constructs that the user typed and their holes, as a tree. Those that a meaning uses count as that meaning.
#[derive(Clone, Debug)]
pub(super) struct Owners(Vec<Owner>);

#[derive(Clone, Copy, Debug)]
pub(super) struct Owner {
    pub(super) parent: OwnerId,
    /// What the user typed.
    pub(super) typed: Location,
    pub(super) sort: Sort,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Sort {
    Program,
    /// With the place of the word that it is known by.
    Construct(ProductionId, Location),
    /// With the place of its `$field`.
    Hole(Location),
}

/// The texts that words are spelt in.
pub(super) struct Texts<'a> {
    pub(super) input: &'a str,
    pub(super) meanings: &'a Meanings,
    /// Each with the part of a meaning that called for it.
    pub(super) made: Vec<(String, Location)>,
}

impl Word {
    pub(super) fn new(terminal: Option<TerminalId>, owner: OwnerId, spelling: Spelling) -> Self {
        Self { terminal, is_loose: !matches!(spelling, Spelling::Input(_)), owner, spelling }
    }

    /// The words of a text, whose tokens come in order.
    pub(super) fn all_of(text: &str, tokens: &[Token]) -> Vec<Word> {
        let (mut words, mut end) = (Vec::with_capacity(2 * tokens.len() + 1), 0);
        let last = (None, Span::point(text.len() as u32));
        for (terminal, span) in tokens.iter().map(|token| (Some(token.terminal), token.span)).chain([last]) {
            if end < span.start {
                words.push(Word::new(None, OwnerId::PROGRAM, Spelling::Input(Span { start: end, end: span.start })));
            }
            words.extend(terminal.map(|_| Word::new(terminal, OwnerId::PROGRAM, Spelling::Input(span))));
            end = span.end;
        }
        words
    }
}

impl Owners {
    pub(super) fn new() -> Self {
        Self(vec![Owner { parent: OwnerId::PROGRAM, typed: Span::default().into(), sort: Sort::Program }])
    }

    pub(super) fn add(&mut self, parent: OwnerId, typed: Span, sort: Sort) -> OwnerId {
        self.0.push(Owner { parent, typed: typed.into(), sort });
        OwnerId::new(self.0.len() - 1)
    }

    /// In the order of their ids.
    pub(super) fn iter(&self) -> impl Iterator<Item = &Owner> {
        self.0.iter()
    }

    /// The innermost that holds both.
    pub(super) fn common(&self, mut a: OwnerId, mut b: OwnerId) -> OwnerId {
        while a != b {
            (a, b) = (a.min(b), self[a.max(b)].parent);
        }
        a
    }

    /// A construct itself, or that of a hole.
    pub(super) fn construct(&self, id: OwnerId) -> OwnerId {
        if let Sort::Hole(_) = self[id].sort { self[id].parent } else { id }
    }

    /// Moves every place to other terms: those in the input by `typed`, and those in meanings by `in_meaning`.
    pub(super) fn relocate(&mut self, typed: impl Fn(Span) -> Location, in_meaning: impl Fn(Location) -> Location) {
        for owner in &mut self.0 {
            owner.typed = typed(owner.typed.span);
            match &mut owner.sort {
                Sort::Program => {}
                Sort::Construct(_, keyword) => *keyword = typed(keyword.span),
                Sort::Hole(field) => *field = in_meaning(*field),
            }
        }
    }
}

impl std::ops::Index<OwnerId> for Owners {
    type Output = Owner;

    fn index(&self, id: OwnerId) -> &Owner {
        &self.0[id.index()]
    }
}

impl Texts<'_> {
    pub(super) fn of(&self, word: &Word) -> &str {
        match word.spelling {
            Spelling::Input(span) => &self.input[span.range()],
            Spelling::Meaning(location) => self.meanings.text(location),
            Spelling::Made(id) => &self.made[id.index()].0,
        }
    }

    /// `None` for a word of the input.
    pub(super) fn place_in_meaning(&self, word: &Word) -> Option<Location> {
        match word.spelling {
            Spelling::Input(_) => None,
            Spelling::Meaning(location) => Some(location),
            Spelling::Made(id) => Some(self.made[id.index()].1),
        }
    }

    pub(super) fn make(&mut self, text: String, cause: Location) -> Spelling {
        self.made.push((text, cause));
        Spelling::Made(MadeId::new(self.made.len() - 1))
    }
}
