//! From a range of the new text to what the user typed.

use std::ops::Range;

use super::model::{ArgumentId, InclusionId, Origin, Piece, Place, TextMap};
use crate::span::{Location, Span};

/// How many pieces, or smaller blocks, make a block.
const BLOCK: usize = 16;

/// Typed text, with the innermost argument that holds all of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Typed {
    place: Place,
    argument: Option<ArgumentId>,
}

impl TextMap {
    /// What the user typed for a range. A template's text stands for its use, unless all of the range is one argument.
    pub fn locate(&self, span: Span) -> Location {
        self.location(self.place(span))
    }

    /// Where to make an edit of a range, if it changes nothing but what the user typed there.
    #[doc(hidden)]
    pub fn locate_edit(&self, span: Span) -> Option<Location> {
        let indices = self.pieces_of(span);
        let [piece] = &self.pieces[indices.clone()] else { return None };
        let is_typed = piece.origin.expansion().is_none() && (piece.is_copy() || span == piece.span);
        let is_at_edge = span.is_empty() && !(piece.span.start < span.start && span.end < piece.span.end);
        if is_typed && piece.span.contains(span) && (piece.origin.is_plain() || !is_at_edge) {
            return Some(self.location(spelling(piece, span)));
        }
        // Just before or after a whole use is as good a place as any.
        let whole = self.outermost(piece.origin);
        let is_end = span.start >= piece.span.end;
        let neighbour = if is_end { indices.end } else { indices.start.wrapping_sub(1) };
        let is_within = self.pieces.get(neighbour).is_some_and(|other| self.outermost(other.origin) == whole);
        let point = Span::point(if is_end { whole.span.end } else { whole.span.start });
        (is_at_edge && !is_within).then(|| self.location(Place { span: point, ..whole }))
    }

    /// Where the start of a range comes from.
    #[doc(hidden)]
    pub fn origin(&self, span: Span) -> Origin {
        let piece = &self.pieces[self.pieces_of(span).start];
        piece.origin.with_spelling_at(spelling(piece, span))
    }

    /// The cause and the site of a use that runs from its `name` to its `last` token, wherever each has come from.
    #[doc(hidden)]
    pub fn use_between(&self, name: Origin, last: Origin) -> (Origin, Place) {
        let whole = self.join(self.typed(name), self.typed(last));
        (name.moved_to(whole.argument), whole.place)
    }

    /// The first piece of a template in a range that lies within one use.
    pub(super) fn template_text(&self, span: Span) -> Option<Origin> {
        let pieces = &self.pieces[self.pieces_of(span)];
        if self.outermost(pieces[0].origin) != self.outermost(pieces[pieces.len() - 1].origin) {
            return None;
        }
        let piece = pieces.iter().find(|piece| piece.origin.expansion().is_some())?;
        Some(piece.origin.with_spelling_at(spelling(piece, span)))
    }

    pub(super) fn place(&self, span: Span) -> Place {
        let indices = self.pieces_of(span);
        let (first, last) = (&self.pieces[indices.start], &self.pieces[indices.end - 1]);
        if span.is_empty()
            && !first.origin.is_plain()
            && let Some(edge) = self.locate_edit(span)
        {
            return Place { span: edge.span, ..self.site(first.origin) };
        }
        let typed = |piece: &Piece| self.typed(piece.origin.with_spelling_at(spelling(piece, span)));
        let ends = self.join(typed(first), typed(last));
        // Between two pieces of one argument there may be more of the template.
        if ends.argument.is_some() { self.join_all(ends, indices.start + 1..indices.end - 1, 0) } else { ends }.place
    }

    /// Joins a range of pieces to `whole`, or at a higher level a range of blocks. Every node of a deep tree asks this.
    fn join_all(&self, mut whole: Typed, range: Range<usize>, level: usize) -> Typed {
        let item = |index: usize| match level {
            0 => self.typed(self.pieces[index].origin),
            _ => self.blocks()[level - 1][index],
        };
        if range.len() < 4 * BLOCK {
            return range.map(item).fold(whole, |a, b| self.join(a, b));
        }
        let blocks = range.start.div_ceil(BLOCK)..range.end / BLOCK;
        for index in (range.start..blocks.start * BLOCK).chain(blocks.end * BLOCK..range.end) {
            whole = self.join(whole, item(index));
        }
        self.join_all(whole, blocks, level + 1)
    }

    fn blocks(&self) -> &[Vec<Typed>] {
        self.blocks.get_or_init(|| {
            let join = |a, b| self.join(a, b);
            let of_pieces = |block: &[Piece]| block.iter().map(|piece| self.typed(piece.origin)).reduce(join);
            let lowest: Vec<_> = self.pieces.chunks(BLOCK).filter_map(of_pieces).collect();
            let higher = |level: &Vec<Typed>| {
                let blocks = level.chunks(BLOCK).filter_map(|block| block.iter().copied().reduce(join));
                (level.len() > 1).then(|| blocks.collect())
            };
            std::iter::successors(Some(lowest), higher).collect()
        })
    }

    fn typed(&self, origin: Origin) -> Typed {
        Typed { place: self.site(origin), argument: origin.argument() }
    }

    /// The pieces that a range overlaps; at least one. An empty range goes with the text that it follows.
    pub(super) fn pieces_of(&self, span: Span) -> Range<usize> {
        let last = self.pieces.len() - 1;
        if span.is_empty() {
            let next = self.pieces.partition_point(|piece| piece.span.end < span.start).min(last);
            let index = if self.pieces[next].span.start > span.start { next - 1 } else { next };
            return index..index + 1;
        }
        let first = self.pieces.partition_point(|piece| piece.span.end <= span.start).min(last);
        first..self.pieces.partition_point(|piece| piece.span.start < span.end).max(first + 1)
    }

    /// The use around some text that is in no argument itself, or the text if it is in none.
    #[doc(hidden)]
    pub fn outermost(&self, origin: Origin) -> Place {
        let mut typed = self.typed(origin);
        while typed.argument.is_some() {
            typed = self.lifted(typed);
        }
        typed.place
    }

    /// The smallest stretch of one argument, or of one file, that holds both. What is inside has the higher number.
    fn join(&self, mut a: Typed, mut b: Typed) -> Typed {
        while a.argument != b.argument {
            let inner = if a.argument > b.argument { &mut a } else { &mut b };
            *inner = self.lifted(*inner);
        }
        while a.place.inclusion != b.place.inclusion {
            let inner = if a.place.inclusion > b.place.inclusion { &mut a.place } else { &mut b.place };
            let start = Place { inclusion: InclusionId::MAIN, span: Span::default() };
            *inner = self.inclusions[inner.inclusion.index()].directive.unwrap_or(start);
        }
        Typed { place: Place { span: a.place.span.to(b.place.span), ..a.place }, ..a }
    }

    /// The use that some text is an argument of.
    fn lifted(&self, typed: Typed) -> Typed {
        let Some(argument) = typed.argument.map(|id| self.arguments[id.index()]) else { return typed };
        Typed { place: argument.site, argument: argument.outer }
    }
}

/// Where the part of a piece that lies in `span` is spelt.
fn spelling(piece: &Piece, span: Span) -> Place {
    let spelt = piece.origin.spelt;
    let moved = |offset: u32| match offset.clamp(piece.span.start, piece.span.end) - piece.span.start {
        within if piece.is_copy() || within == 0 => spelt.span.start + within,
        _ => spelt.span.end,
    };
    Place { span: Span { start: moved(span.start), end: moved(span.end) }, ..spelt }
}
