//! A syntax tree as a picture, and as a page on which each node lights its text.

use std::collections::BTreeMap;

use rightmost_diagnostics::{Diagnostic, FileId, Source, Span, TextMap, clipped, counted};
use rightmost_runtime::dump::{Annotate, in_braces};
use rightmost_runtime::{Leaf, Node, NodeId, Step, Tree, Value, Walk};

use super::frame::{Page, Script};
use super::parts::{diagnostic_card, div, figure, file_name, pane, screen_hint, source_pane, span_data};
use crate::document::Highlight;
use crate::graph::{Graph, Vertex, VertexId, VertexShape};
use crate::markup::{Element, element};

const MAX_ENTRIES: usize = 100_000;
const MAX_INDENT: usize = 60;
const MAX_TOKEN_TEXT: usize = 32;

/// A parsed file, ready to be drawn.
#[derive(Debug)]
pub struct SyntaxTree<'a> {
    source: &'a Source,
    /// The files that diagnostics point into.
    sources: &'a [Source],
    /// In preorder.
    entries: Vec<Entry>,
}

/// A tree has more nodes and tokens than a picture can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a picture shows at most {MAX_ENTRIES} nodes and tokens")]
#[non_exhaustive]
pub struct TreeTooLarge;

#[derive(Debug)]
struct Entry {
    place: Slot,
    kind: EntryKind,
    label: String,
    span: Option<Span>,
    node: Option<NodeId>,
}

#[derive(Clone, Debug, Default)]
struct Slot {
    parent: Option<usize>,
    depth: usize,
    /// `left`, or `args[1]`.
    field: String,
}

#[derive(Clone, Copy, Debug)]
enum EntryKind {
    Node,
    Token,
    /// Made up or left out by a repair.
    Damage,
}

enum Pending<'t> {
    Value(Value<'t>),
    Skipped(Span),
}

impl<'a> SyntaxTree<'a> {
    /// The tree under `root`, which was parsed from `source`. Absent fields and empty lists are left out.
    pub fn new(root: Value<'_>, source: &'a Source) -> Result<Self, TreeTooLarge> {
        Ok(Self { source, sources: std::slice::from_ref(source), entries: Self::entries(root, source.text())? })
    }

    /// The tree of a text that was made of `source` and other files. `sources` holds them all, by [`FileId`].
    #[doc(hidden)]
    pub fn mapped(
        tree: &Tree<'_>,
        map: &TextMap,
        source: &'a Source,
        sources: &'a [Source],
    ) -> Result<Self, TreeTooLarge> {
        let mut entries = Self::entries(tree.root(), tree.text())?;
        for entry in &mut entries {
            let location = entry.span.map(|span| map.locate(span));
            entry.span = location.filter(|location| location.file == FileId::FIRST).map(|location| location.span);
        }
        Ok(Self { source, sources, entries })
    }

    /// Adds to each node under `root` what `annotate` says of it. Places are in `sources`.
    #[must_use]
    #[doc(hidden)]
    pub fn annotated(mut self, root: Value<'_>, annotate: Annotate<'_>, sources: &[Source]) -> Self {
        let mut labels: BTreeMap<_, _> =
            self.entries.iter_mut().filter_map(|it| Some((it.node?, &mut it.label))).collect();
        for step in Walk::new(root) {
            if let Step::Enter(node) = step
                && let Some(label) = labels.get_mut(&node.id())
            {
                label.push_str(&in_braces(&annotate(node), sources));
            }
        }
        self
    }

    fn entries(root: Value<'_>, text: &str) -> Result<Vec<Entry>, TreeTooLarge> {
        let mut entries = Vec::new();
        let mut pending = vec![(Slot::default(), Pending::Value(root))];
        while let Some((place, next)) = pending.pop() {
            let first_child = pending.len();
            let node = if let Pending::Value(Value::Node(node)) = next { Some(node.id()) } else { None };
            let (kind, label, span) = match next {
                Pending::Value(Value::Absent) => continue,
                Pending::Value(Value::List(list)) if place.parent.is_some() => {
                    let element = |(index, value)| {
                        (Slot { field: format!("{}[{index}]", place.field), ..place }, Pending::Value(value))
                    };
                    pending.extend(list.iter().enumerate().map(element));
                    pending[first_child..].reverse();
                    continue;
                }
                Pending::Value(Value::List(list)) => {
                    pending.push((place.below(0, ""), Pending::Value(Value::List(list))));
                    (EntryKind::Node, "list".to_owned(), None)
                }
                Pending::Value(Value::Leaf(leaf)) => describe_token(leaf),
                Pending::Value(Value::Node(node)) if node.is_missing() => {
                    (EntryKind::Damage, "Missing".to_owned(), Some(node.span()))
                }
                Pending::Value(Value::Node(node)) if let Some(text) = only_token(node) => (
                    EntryKind::Token,
                    format!("{} {}", node.kind_name(), clipped(text, MAX_TOKEN_TEXT)),
                    Some(node.span()),
                ),
                Pending::Value(Value::Node(node)) => {
                    pending.extend(parts_of(node).map(|(field, part)| (place.below(entries.len(), field), part)));
                    pending[first_child..].reverse();
                    (EntryKind::Node, node.kind_name().to_owned(), Some(node.span()))
                }
                Pending::Skipped(span) => {
                    let text = text.get(span.range()).unwrap_or_default();
                    (EntryKind::Damage, format!("Error {}", clipped(text, MAX_TOKEN_TEXT)), Some(span))
                }
            };
            if entries.len() == MAX_ENTRIES {
                return Err(TreeTooLarge);
            }
            entries.push(Entry { place, kind, label, span, node });
        }
        Ok(entries)
    }

    /// The picture, with the fields' names on its edges.
    pub fn graph(&self) -> Graph {
        let mut graph = Graph::forest(format!("Syntax tree of {}", file_name(self.source)));
        for Entry { place, kind, label, .. } in &self.entries {
            let vertex = graph.vertex(match kind {
                EntryKind::Node => Vertex::new(VertexShape::Plain, label),
                EntryKind::Token => Vertex::new(VertexShape::Box, label),
                EntryKind::Damage => Vertex::new(VertexShape::Box, label).with_highlight(Highlight::Conflict),
            });
            if let Some(parent) = place.parent {
                graph.edge(VertexId::new(parent), vertex, &place.field);
            }
        }
        graph
    }

    /// An HTML page with the source, the tree as an outline and as a picture, and the parse's errors.
    pub fn page(&self, diagnostics: &[Diagnostic]) -> String {
        let mut page = Page::new("syntax tree", file_name(self.source));

        page.summary = vec![counted(self.source.text().lines().count(), "line")];
        let outline = pane("outline", "Outline").children(self.entries.iter().enumerate().map(outline_row));
        let advice = screen_hint("Point at a node to light its text, or focus the tree and use ↑ and ↓.");
        let views = div("stacked").children([
            div("columns beside").children([source_pane(), outline]),
            figure("", &self.graph()).attribute("id", "picture"),
        ]);
        page.section("tree", "Tree", [advice, views]);
        if !diagnostics.is_empty() {
            page.summary.push(counted(diagnostics.len(), "error"));
            let cards = diagnostics.iter().map(|diagnostic| diagnostic_card(diagnostic, self.sources));
            page.section("errors", "Errors", cards);
        }
        page.source(self.source.text());
        page.data("spans", self.entries.iter().map(|entry| entry.span.map(span_data)).collect::<Vec<_>>());
        page.finish(&[Script::Source, Script::SyntaxTree])
    }
}

impl Slot {
    fn below(&self, parent: usize, field: &str) -> Slot {
        Slot { parent: Some(parent), depth: self.depth + 1, field: field.to_owned() }
    }
}

fn parts_of(node: Node<'_>) -> impl Iterator<Item = (&str, Pending<'_>)> {
    let fields = node.fields().map(|(name, value)| (name, Pending::Value(value)));
    fields.chain(node.skipped().map(|span| ("skipped", Pending::Skipped(span))))
}

/// The text of a node that is one token and nothing else, such as a name. The two are drawn as one.
fn only_token(node: Node<'_>) -> Option<&str> {
    let Value::Leaf(leaf) = node.field(0) else { return None };
    (parts_of(node).count() == 1 && !leaf.is_missing()).then(|| leaf.text())
}

fn describe_token(leaf: Leaf<'_>) -> (EntryKind, String, Option<Span>) {
    if leaf.is_missing() {
        return (EntryKind::Damage, format!("Missing {}", leaf.name()), Some(leaf.span()));
    }
    let text = if leaf.text().is_empty() { leaf.name() } else { leaf.text() };
    (EntryKind::Token, clipped(text, MAX_TOKEN_TEXT), Some(leaf.span()))
}

fn outline_row((index, entry): (usize, &Entry)) -> Element {
    let class = match entry.kind {
        EntryKind::Node => "node",
        EntryKind::Token => "token",
        EntryKind::Damage => "damage",
    };
    let field = Some(&entry.place.field).filter(|field| !field.is_empty());
    element("div")
        .attribute("data-vertex", index)
        .attribute("style", format!("--depth:{}", entry.place.depth.min(MAX_INDENT)))
        .children(field.map(|field| element("span").class("faint").text(format!("{field}: "))))
        .child(element("span").class(class).text(&entry.label))
}
