//! The map, and how a stage writes it.

use std::sync::OnceLock;

use super::locate::Typed;
use crate::id_type;
use crate::span::{FileId, Location, Span};

id_type!(
    /// One reading of a file. A file that is included twice has two.
    pub struct InclusionId(u32)
);
id_type!(
    /// Text that stands in for each of its uses, such as the body of a macro.
    pub struct TemplateId(u32)
);
id_type!(
    /// One use of a template.
    pub struct ExpansionId(u32)
);
id_type!(
    /// An argument that the user typed in the use of a template.
    pub struct ArgumentId(u32)
);

impl InclusionId {
    /// The reading of [`FileId::FIRST`] that the text starts with.
    pub const MAIN: InclusionId = InclusionId::new(0);
}

/// Some bytes in one reading of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// The reading.
    pub inclusion: InclusionId,
    /// The bytes in its file.
    pub span: Span,
}

/// Where a piece of the new text comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin {
    pub(super) spelt: Place,
    pub(super) expansion: Link,
    /// The innermost argument that holds the text, or the use of its template.
    pub(super) argument: Link,
}

/// An optional index in four bytes. There is an origin for each token that a template gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Link(u32);

impl Link {
    pub(super) const NONE: Link = Link(u32::MAX);

    /// The same link, when `count` others have been put before its target.
    pub(super) fn after(self, count: usize) -> Self {
        self.index().map_or(self, |index| Link((index + count) as u32))
    }

    fn index(self) -> Option<usize> {
        (self != Self::NONE).then_some(self.0 as usize)
    }
}

impl Origin {
    /// Text that the user typed where it takes effect.
    pub const fn typed(spelt: Place) -> Self {
        Self { spelt, expansion: Link::NONE, argument: Link::NONE }
    }

    /// Where its characters stand: in a file's text, or in a template.
    pub const fn spelt(self) -> Place {
        self.spelt
    }

    /// The use of the template that it is part of.
    pub fn expansion(self) -> Option<ExpansionId> {
        self.expansion.index().map(ExpansionId::new)
    }

    /// The same text, taken as part of an argument.
    #[must_use]
    pub fn within(self, argument: ArgumentId) -> Self {
        Self { argument: Link(argument.index() as u32), ..self }
    }

    /// Whether it is typed, and no part of an argument.
    pub fn is_plain(self) -> bool {
        self.expansion == Link::NONE && self.argument == Link::NONE
    }

    /// Other text of the same template, or of the same argument.
    #[must_use]
    pub fn with_spelling_at(self, spelt: Place) -> Self {
        Self { spelt, ..self }
    }

    pub(super) fn moved_to(self, argument: Option<ArgumentId>) -> Self {
        argument.map_or(Self { argument: Link::NONE, ..self }, |argument| self.within(argument))
    }

    pub(super) fn argument(self) -> Option<ArgumentId> {
        self.argument.index().map(ArgumentId::new)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    /// In the new text. It is as long as its origin, unless it was spelt anew.
    pub(super) span: Span,
    pub(super) origin: Origin,
}

impl Piece {
    pub(super) fn is_copy(&self) -> bool {
        self.span.len() == self.origin.spelt.span.len()
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Inclusion {
    pub(super) file: FileId,
    pub(super) directive: Option<Place>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Expansion {
    pub(super) template: TemplateId,
    /// What called for it, which may itself be part of a template.
    pub(super) cause: Origin,
    /// What the user typed that led to it.
    pub(super) site: Place,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Argument {
    /// The use that it is an argument of.
    pub(super) site: Place,
    pub(super) outer: Option<ArgumentId>,
}

/// From the ranges of a new text to places in files.
#[derive(Clone, Debug)]
pub struct TextMap {
    /// In order. What lies between them is white space that the stage put in.
    pub(super) pieces: Vec<Piece>,
    pub(super) inclusions: Vec<Inclusion>,
    /// The words for a label in each.
    pub(super) templates: Vec<String>,
    pub(super) expansions: Vec<Expansion>,
    pub(super) arguments: Vec<Argument>,
    included: Vec<Span>,
    /// What blocks of pieces come to, then blocks of those, and so on. Made when a long range first needs them.
    pub(super) blocks: OnceLock<Vec<Vec<Typed>>>,
}

impl TextMap {
    /// The stretches of the new text that other files gave, in order.
    #[doc(hidden)]
    pub fn included(&self) -> &[Span] {
        &self.included
    }

    /// A place with its file.
    #[doc(hidden)]
    pub fn location(&self, place: Place) -> Location {
        Location { file: self.inclusions[place.inclusion.index()].file, span: place.span }
    }

    /// What the user typed that led to some text: the text itself, or the use of a template.
    #[doc(hidden)]
    pub fn site(&self, origin: Origin) -> Place {
        origin.expansion().map_or(origin.spelt, |id| self.expansions[id.index()].site)
    }
}

/// A new text and its map, as they are written.
#[derive(Clone, Debug)]
pub struct MappedText {
    pub(super) text: String,
    pub(super) map: TextMap,
}

impl Default for MappedText {
    fn default() -> Self {
        let start = Origin::typed(Place { inclusion: InclusionId::MAIN, span: Span::default() });
        let (templates, expansions, arguments, included, blocks) = Default::default();
        let pieces = vec![Piece { span: Span::default(), origin: start }];
        let inclusions = vec![Inclusion { file: FileId::FIRST, directive: None }];
        Self {
            text: String::new(),
            map: TextMap { pieces, inclusions, templates, expansions, arguments, included, blocks },
        }
    }
}

impl MappedText {
    /// The text so far.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The map so far.
    pub fn map(&self) -> &TextMap {
        &self.map
    }

    /// The map, when the text is needed no more.
    pub fn into_map(self) -> TextMap {
        self.map
    }

    /// Starts a reading of a file, for which `directive` asks.
    pub fn include(&mut self, file: FileId, directive: Option<Place>) -> InclusionId {
        self.map.inclusions.push(Inclusion { file, directive });
        InclusionId::new(self.map.inclusions.len() - 1)
    }

    /// Enters a template. An error in its text gets a label there, with these words.
    pub fn template(&mut self, label: String) -> TemplateId {
        self.map.templates.push(label);
        TemplateId::new(self.map.templates.len() - 1)
    }

    /// Notes a use of a template, which the user's text at `site` led to. The result is the origin of the template's
    /// text, once it is given [its spelling](Origin::with_spelling_at).
    pub fn expand(&mut self, template: TemplateId, cause: Origin, site: Place) -> Origin {
        self.map.expansions.push(Expansion { template, cause, site });
        Origin { expansion: Link(self.map.expansions.len() as u32 - 1), ..cause }
    }

    /// Notes an argument of the use at `site`, which starts with `cause`.
    pub fn argument(&mut self, cause: Origin, site: Place) -> ArgumentId {
        self.map.arguments.push(Argument { site, outer: cause.argument() });
        ArgumentId::new(self.map.arguments.len() - 1)
    }

    /// Writes some text.
    pub fn push(&mut self, text: &str, origin: Origin) {
        let piece = Piece { span: Span::new(self.text.len(), self.text.len() + text.len()), origin };
        self.text.push_str(text);
        self.map.blocks.take();
        let last = self.map.pieces.len() - 1;
        let before = self.map.pieces[last];
        if self.map.site(origin).inclusion != InclusionId::MAIN {
            match self.map.included.last_mut().filter(|stretch| stretch.end == before.span.end) {
                Some(stretch) => stretch.end = piece.span.end,
                None => self.map.included.push(piece.span),
            }
        }
        let (old, new) = (before.origin.spelt, origin.spelt);
        let goes_on = before.origin.with_spelling_at(new) == origin
            && old.inclusion == new.inclusion
            && old.span.end + (piece.span.start - before.span.end) == new.span.start;
        if goes_on && before.is_copy() && piece.is_copy() {
            let before = &mut self.map.pieces[last];
            (before.span.end, before.origin.spelt.span.end) = (piece.span.end, new.span.end);
        } else {
            self.map.pieces.push(piece);
        }
    }

    /// Writes white space that comes from nowhere.
    pub fn push_space(&mut self, space: &str) {
        self.text.push_str(space);
    }
}
