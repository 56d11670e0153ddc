//! What the checker knows of a program in `c17` beyond its tree: who wrote each part, and how strict to be.

use std::cell::OnceCell;

use rightmost_diagnostics::{Diagnostic, Edit, Source, Span, TextMap};
use rightmost_runtime::{Blame, Extent, Node, Step, Walk};
use rustc_hash::FxHashMap;

use super::checker::Checker;
use crate::lowering::Lowering;
use crate::options::{Leeway, Standard, gnu_form};
use crate::preprocess::{Notes, Zone};
use crate::symbols::Symbol;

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

/// What is worked out from that, when it is needed.
#[derive(Default)]
pub(super) struct Derived {
    /// What follows each `__extension__`.
    extensions: OnceCell<Vec<Span>>,
    /// The headers that a fix includes.
    offered_headers: Vec<&'static str>,
    /// Where each function that GNU C has declared by a call was first called.
    pub(super) implicit_functions: FxHashMap<Symbol, Span>,
}

impl<'t> Checker<'t> {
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
        self.unit.map_or(Zone::User, |unit| unit.notes.zone(span.start))
    }

    pub(super) fn is_in_header(&self, span: Span) -> bool {
        self.unit.and_then(|unit| unit.map).is_some_and(|map| map.locate(span).file.index() > 0)
    }

    /// What the user typed for some of the text, or the part of a meaning that it is.
    pub(super) fn typed_text(&self, span: Span) -> &'t str {
        let in_meaning = self.blame(span).filter(|blame| matches!(blame.extent, Extent::Fixed | Extent::Part));
        let typed =
            self.unit.and_then(|unit| Some((in_meaning.map_or(unit.map?.locate(span), |it| it.meaning), unit.sources)));
        let (text, span) = typed.map_or((self.text, span), |(at, sources)| (sources[at.file.index()].text(), at.span));
        text.get(span.range()).unwrap_or_default()
    }

    /// The construct that some of a lowered text is due to.
    pub(super) fn blame(&self, span: Span) -> Option<Blame<'t>> {
        self.unit?.lowering?.blame(span)
    }

    /// Whether some text was written by the author of a grammar.
    fn is_authors(&self, span: Span) -> bool {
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
        let extensions = || self.derived.extensions.get_or_init(|| following(self.root.node(), &unit.notes.extensions));
        unit.standard == Standard::Gnu17
            || self.zone(span) != Zone::User
            || self.is_authors(span)
            || extensions()[..extensions().partition_point(|it| it.start <= span.start)]
                .last()
                .is_some_and(|it| it.contains(span))
    }

    /// Reports what C17 forbids and plain gcc lets pass, and says whether it passes.
    #[cold]
    pub(super) fn tolerate(&mut self, leeway: Leeway, error: Diagnostic) -> bool {
        let is_gnu = match leeway {
            Leeway::Silent => self.is_gnu(error.location.span),
            Leeway::Warning => self.is_gnu17(),
        };
        let standard = if is_gnu { Standard::Gnu17 } else { Standard::C17 };
        standard.verdict(leeway, error).into_iter().for_each(|diagnostic| self.report.add(diagnostic));
        is_gnu
    }

    /// Reports an error that plain gcc may let pass, and says whether it passes.
    #[cold]
    pub(super) fn refuse(&mut self, leeway: Option<Leeway>, error: Diagnostic) -> bool {
        match leeway {
            Some(leeway) => return self.tolerate(leeway, error),
            None => self.report.add(error),
        }
        false
    }

    /// Reports a form that only GNU C has, unless that is allowed there.
    #[cold]
    pub(super) fn gnu_form(&mut self, span: Span, what: &str) {
        self.tolerate(Leeway::Silent, gnu_form(span, what));
    }

    /// The same, with an edit that makes it C17.
    #[cold]
    pub(super) fn gnu_form_with_fix(&mut self, span: Span, what: &str, advice: &str, (edited, text): (Span, &str)) {
        self.tolerate(
            Leeway::Silent,
            gnu_form(span, what).with_fix(advice, [Edit { span: edited, text: text.into() }]),
        );
    }

    /// Adds advice to include a header. Under `c17` the first such advice for each header is a fix.
    pub(super) fn with_include(&mut self, error: Diagnostic, header: &'static str, advice: String) -> Diagnostic {
        let Some(unit) = self.unit.filter(|_| !self.derived.offered_headers.contains(&header)) else {
            return error.with_help(advice);
        };
        self.derived.offered_headers.push(header);
        let is_crlf = unit.sources[0].text().split_once('\n').is_some_and(|(line, _)| line.ends_with('\r'));
        let text = format!("#include <{header}>{}", if is_crlf { "\r\n" } else { "\n" });
        let mut error =
            error.with_fix(advice, [Edit { span: Span::point(unit.notes.first_include.unwrap_or(0)), text }]);
        error.fixes.rotate_right(1);
        error
    }

    /// Whether an attribute or a `#pragma` may have changed the layout of a definition.
    pub(super) fn is_laid_out_otherwise(&self, definition: Span) -> bool {
        let packing = self.unit.and_then(|unit| unit.notes.packing);
        self.has_layout_attribute(definition) || packing.is_some_and(|offset| offset <= definition.end)
    }

    /// Whether an attribute such as `packed` stands in some text, or just after it.
    pub(super) fn has_layout_attribute(&self, definition: Span) -> bool {
        let Some(Unit { notes, .. }) = self.unit else { return false };
        let after = &self.text[definition.range().end..];
        let end = definition.end + (after.len() - after.trim_start().len()) as u32;
        let attributes = &notes.layout_attributes;
        attributes
            .get(attributes.partition_point(|&offset| offset < definition.start))
            .is_some_and(|&first| first <= end)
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
