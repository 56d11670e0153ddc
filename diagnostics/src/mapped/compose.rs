//! One map for two stages, of which the second read the text that the first wrote.

use super::model::{Argument, Expansion, Inclusion, InclusionId, Link, MappedText, Origin, Place, TemplateId, TextMap};
use crate::span::{FileId, Span};

impl MappedText {
    /// An empty text that may hold text of any origin that `map` knows.
    pub fn beside(map: &TextMap) -> Self {
        let mut text = Self::default();
        let TextMap { inclusions, templates, expansions, arguments, .. } = &mut text.map;
        (*inclusions, *templates) = (map.inclusions.clone(), map.templates.clone());
        (*expansions, *arguments) = (map.expansions.clone(), map.arguments.clone());
        text
    }

    /// The same text, mapped to the files of an earlier stage, whose text was this one's first file.
    ///
    /// This stage's other files are numbered on from the `earlier_files`.
    #[must_use]
    pub fn over(&self, earlier: &TextMap, earlier_files: usize) -> Self {
        let (own, stage) = (&self.map, Stage { earlier });
        let mut joined = Self::beside(earlier);
        joined.map.inclusions.extend(own.inclusions[1..].iter().map(|inclusion| Inclusion {
            file: FileId::new(inclusion.file.index() + earlier_files - 1),
            directive: inclusion.directive.map(|place| stage.place(place)),
        }));
        joined.map.templates.extend_from_slice(&own.templates);
        joined.map.expansions.extend(own.expansions.iter().map(|expansion| Expansion {
            template: TemplateId::new(expansion.template.index() + earlier.templates.len()),
            cause: stage.origin(expansion.cause),
            site: stage.place(expansion.site),
        }));
        joined.map.arguments.extend(own.arguments.iter().map(|argument| Argument {
            site: stage.place(argument.site),
            outer: argument.outer.map(|outer| super::ArgumentId::new(outer.index() + earlier.arguments.len())),
        }));
        let mut write = |span: Span, origin: Origin| {
            joined.push_space(&self.text[joined.text.len()..span.range().start]);
            joined.push(&self.text[span.range()], stage.origin(origin));
        };
        for piece in own.pieces.iter().filter(|piece| !piece.span.is_empty()) {
            let spelt = piece.origin.spelt;
            if piece.origin.expansion().is_some() || spelt.inclusion != InclusionId::MAIN || !piece.is_copy() {
                write(piece.span, piece.origin);
                continue;
            }
            for part in &earlier.pieces[earlier.pieces_of(spelt.span)] {
                let span =
                    Span { start: part.span.start.max(spelt.span.start), end: part.span.end.min(spelt.span.end) };
                if span.start < span.end {
                    let start = piece.span.start + (span.start - spelt.span.start);
                    let written = Span { start, end: start + (span.end - span.start) };
                    write(written, piece.origin.with_spelling_at(Place { span, ..spelt }));
                }
            }
        }
        joined.push_space(&self.text[joined.text.len()..]);
        joined
    }
}

/// Turns what the later stage knows into the terms of the joined map, where the earlier stage's ids come first.
struct Stage<'a> {
    earlier: &'a TextMap,
}

impl Stage<'_> {
    fn place(&self, place: Place) -> Place {
        match place.inclusion.index() {
            0 => self.earlier.place(place.span),
            index => Place { inclusion: InclusionId::new(index + self.earlier.inclusions.len() - 1), ..place },
        }
    }

    fn origin(&self, origin: Origin) -> Origin {
        let argument = origin.argument.after(self.earlier.arguments.len());
        if origin.expansion == Link::NONE && origin.spelt.inclusion == InclusionId::MAIN {
            let earlier = self.earlier.origin(origin.spelt.span);
            return if argument == Link::NONE { earlier } else { Origin { argument, ..earlier } };
        }
        Origin {
            spelt: self.place(origin.spelt),
            expansion: origin.expansion.after(self.earlier.expansions.len()),
            argument,
        }
    }
}
