//! What is known of a program before the walk: its text, and under `c17` who wrote each part, and how strict to be.

use std::sync::OnceLock;

use rightmost_diagnostics::{FileId, Location, Source, Span, TextMap, quote};
use rightmost_runtime::{Blame, Extent, Node, Step, Tree, View, Walk};

use crate::c;
use crate::lowering::Lowering;
use crate::options::Standard;
use crate::preprocess::{Notes, Zone};

/// A preprocessed program.
#[derive(Clone, Copy)]
pub(crate) struct Unit<'t> {
    pub(crate) standard: Standard,
    pub(crate) notes: &'t Notes,
    pub(crate) map: Option<&'t TextMap>,
    pub(crate) sources: &'t [Source],
    /// The grammar files that hold meanings and preludes.
    pub(crate) grammars: &'t [Source],
    /// `None` unless the text has been lowered.
    pub(crate) lowering: Option<&'t Lowering>,
}

/// What holds from the start of a walk to its end.
#[derive(Clone, Copy)]
pub(super) struct Setting<'t> {
    text: &'t str,
    /// `None` unless that is only a piece of the program.
    piece: Option<Piece<'t>>,
    root: c::Program<'t>,
    /// `None` under `c`.
    unit: Option<Unit<'t>>,
    /// What follows each `__extension__`, found when it is first needed.
    extensions: &'t OnceLock<Vec<Span>>,
}

/// Where a piece lies. The spans of its tree count from its start, and those of the unit from that of the whole text.
#[derive(Clone, Copy)]
struct Piece<'t> {
    whole: &'t str,
    start: u32,
}

impl<'t> Setting<'t> {
    pub(super) fn new(tree: &'t Tree<'t>, unit: Option<Unit<'t>>, extensions: &'t OnceLock<Vec<Span>>) -> Self {
        Self { text: tree.text(), piece: None, root: c::Program::from_value(tree.root()), unit, extensions }
    }

    /// The same, where the tree is that of a piece of a longer text.
    pub(super) fn within(self, whole: &'t str, start: u32) -> Self {
        Self { piece: Some(Piece { whole, start }), ..self }
    }

    pub(super) fn is_piece(&self) -> bool {
        self.piece.is_some()
    }

    pub(super) fn whole_text(&self) -> &'t str {
        self.piece.map_or(self.text, |piece| piece.whole)
    }

    /// Where the tree's text starts in the whole.
    #[inline]
    pub(super) fn start(&self) -> u32 {
        self.piece.map_or(0, |piece| piece.start)
    }

    #[inline]
    pub(super) fn in_whole(&self, span: Span) -> Span {
        Span { start: self.start() + span.start, end: self.start() + span.end }
    }

    pub(super) fn text(&self) -> &'t str {
        self.text
    }

    pub(super) fn root(&self) -> c::Program<'t> {
        self.root
    }

    pub(super) fn unit(&self) -> Option<Unit<'t>> {
        self.unit
    }

    /// Whether the grammar is `c17` or an extension of it, whichever the standard.
    #[inline]
    pub(super) fn is_c17(&self) -> bool {
        self.unit.is_some()
    }

    /// Reads a node by a view of `c17`. Under `c`, a kind of that number is an extension's.
    #[inline]
    pub(super) fn newer<T: From<Node<'t>>>(&self, node: Node<'t>) -> Option<T> {
        self.unit.map(|_| T::from(node))
    }

    /// The same, for one kind.
    #[inline]
    pub(super) fn newer_kind<T>(&self, node: Node<'t>, cast: fn(Node<'t>) -> Option<T>) -> Option<T> {
        self.unit.and_then(|_| cast(node))
    }

    pub(super) fn zone(&self, span: Span) -> Zone {
        self.unit.map_or(Zone::User, |unit| unit.notes.zone(self.in_whole(span).start))
    }

    pub(super) fn is_in_header(&self, span: Span) -> bool {
        self.unit.and_then(|unit| unit.map).is_some_and(|map| map.locate(self.in_whole(span)).file.index() > 0)
    }

    /// What the user typed for some of the text, or the part of a meaning that it is.
    pub(super) fn typed_text(&self, span: Span) -> &'t str {
        let in_meaning = self.blame(span).filter(|blame| matches!(blame.extent, Extent::Fixed | Extent::Part));
        let typed = self.unit.and_then(|unit| {
            Some((in_meaning.map_or(unit.map?.locate(self.in_whole(span)), |it| it.meaning), unit.sources))
        });
        let (text, span) = typed.map_or((self.text, span), |(at, sources)| (sources[at.file.index()].text(), at.span));
        text.get(span.range()).unwrap_or_default()
    }

    /// Where the user typed some of the text, if it can be edited there.
    pub(super) fn typed_place(&self, span: Span) -> Option<Location> {
        match self.unit.and_then(|unit| unit.map) {
            Some(map) => map.locate_edit(self.in_whole(span)).filter(|_| !self.is_authors(span)),
            None => Some(Location { file: FileId::FIRST, span }),
        }
    }

    /// Some of the text in backquotes, for a message.
    pub(super) fn quote_source(&self, span: Span) -> String {
        quote(self.typed_text(span))
    }

    /// The construct that some of a lowered text is due to.
    pub(super) fn blame(&self, span: Span) -> Option<Blame<'t>> {
        self.unit?.lowering?.blame(span)
    }

    /// Whether some text was written by the author of a grammar.
    pub(super) fn is_authors(&self, span: Span) -> bool {
        let Some((unit, map)) =
            self.unit.filter(|unit| !unit.grammars.is_empty()).and_then(|unit| Some((unit, unit.map?)))
        else {
            return false;
        };
        let file = &unit.sources[map.location(map.origin(span).spelt()).file.index()];
        unit.grammars.iter().any(|grammar| grammar.name() == file.name())
            || self.blame(span).is_some_and(|blame| blame.extent != Extent::Hole)
    }

    pub(super) fn is_gnu17(&self) -> bool {
        self.unit.is_some_and(|unit| unit.standard == Standard::Gnu17)
    }

    /// Whether GNU C is allowed at a place.
    pub(super) fn is_gnu(&self, span: Span) -> bool {
        let Some(unit) = self.unit else { return false };
        let extensions =
            || self.extensions.get_or_init(|| following(self.root.node(), &self.own(&unit.notes.extensions)));
        unit.standard == Standard::Gnu17
            || self.zone(span) != Zone::User
            || self.is_authors(span)
            || extensions()[..extensions().partition_point(|it| it.start <= span.start)]
                .last()
                .is_some_and(|it| it.contains(span))
    }

    /// Whether an attribute or a `#pragma` may have changed the layout of a definition.
    pub(super) fn is_laid_out_otherwise(&self, definition: Span) -> bool {
        let packing = self.unit.and_then(|unit| unit.notes.packing);
        self.has_layout_attribute(definition) || packing.is_some_and(|offset| offset <= self.in_whole(definition).end)
    }

    /// Whether an attribute such as `packed` stands in some text, or just after it.
    pub(super) fn has_layout_attribute(&self, definition: Span) -> bool {
        let Some(Unit { notes, .. }) = self.unit else { return false };
        let after = &self.text[definition.range().end..];
        let definition = self.in_whole(definition);
        let end = definition.end + (after.len() - after.trim_start().len()) as u32;
        let attributes = &notes.layout_attributes;
        attributes
            .get(attributes.partition_point(|&offset| offset < definition.start))
            .is_some_and(|&first| first <= end)
    }

    /// Those of some offsets in the whole text that lie in the tree's, counted from its start.
    fn own(&self, offsets: &[u32]) -> Vec<u32> {
        let rest = offsets[offsets.partition_point(|&offset| offset < self.start())..].iter();
        rest.map(|offset| offset - self.start()).take_while(|&offset| offset as usize <= self.text.len()).collect()
    }
}

/// The outermost node that starts next after each of some offsets.
fn following(root: Node<'_>, offsets: &[u32]) -> Vec<Span> {
    let (mut walk, mut rest, mut spans) = (Walk::new(root.into()), offsets, Vec::new());
    while let Some(&offset) = rest.first()
        && let Some(step) = walk.next()
    {
        match step {
            Step::Enter(node) if node.span().end <= offset => walk.skip_children(),
            Step::Enter(node) if node != root && node.span().start >= offset => {
                spans.push(node.span());
                rest = &rest[rest.partition_point(|&offset| offset < node.span().end).max(1)..];
            }
            _ => {}
        }
    }
    spans
}
