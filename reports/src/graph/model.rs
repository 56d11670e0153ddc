//! A graph as data. All its strings are plain text: only the writers know markup.

use rightmost_diagnostics::id_type;

use crate::document::{Highlight, Outline};

id_type!(
    /// A vertex of a [`Graph`], numbered in the order they were added.
    pub(crate) struct VertexId(u32)
);

/// A view that can be drawn.
#[derive(Clone, Debug)]
pub struct Graph {
    pub(super) title: String,
    pub(super) direction: Direction,
    pub(super) vertices: Vec<Vertex>,
    pub(super) edges: Vec<Edge>,
    pub(super) starts: Vec<VertexId>,
    pub(super) is_tree: bool,
    pub(super) has_level_leaves: bool,
}

/// The way that most edges run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    /// Left to right.
    Across,
    /// Top to bottom.
    Down,
}

/// A state of an automaton, or a node of a tree.
#[derive(Clone, Debug)]
pub(crate) struct Vertex {
    pub(super) shape: VertexShape,
    pub(super) label: String,
    pub(super) lines: Vec<String>,
    pub(super) highlight: Option<Highlight>,
    /// The first of `lines` that SVG shows faintly.
    pub(super) faint_from: Option<usize>,
    /// Where it leads in a page.
    pub(super) link: Option<String>,
}

/// How a vertex is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum VertexShape {
    /// A state of a finite automaton.
    Circle,
    /// An accepting state.
    DoubleCircle,
    /// An LR state, with its items.
    Box,
    /// Text alone.
    Plain,
}

#[derive(Clone, Debug)]
pub(super) struct Edge {
    pub(super) source: VertexId,
    pub(super) target: VertexId,
    pub(super) label: String,
}

impl Graph {
    /// A graph with no vertices.
    pub(crate) fn new(title: impl Into<String>, direction: Direction) -> Self {
        Self {
            title: title.into(),
            direction,
            vertices: Vec::new(),
            edges: Vec::new(),
            starts: Vec::new(),
            is_tree: false,
            has_level_leaves: false,
        }
    }

    /// The picture of a tree, in which children keep their order.
    pub(crate) fn tree(title: impl Into<String>, outline: &Outline) -> Self {
        let mut graph = Graph::forest(title);
        for (parent, label) in outline.with_parents() {
            graph.child(parent.map(VertexId::new), Vertex::new(VertexShape::Plain, label));
        }
        graph
    }

    /// Adds a vertex.
    pub(crate) fn vertex(&mut self, vertex: Vertex) -> VertexId {
        self.vertices.push(vertex);
        VertexId::new(self.vertices.len() - 1)
    }

    /// Adds an edge, whose label may be empty. Both ends must be added before the graph is written.
    pub(crate) fn edge(&mut self, source: VertexId, target: VertexId, label: impl Into<String>) {
        self.edges.push(Edge { source, target, label: label.into() });
    }

    /// Gives a vertex an arrow from nowhere.
    pub(crate) fn start(&mut self, vertex: VertexId) {
        self.starts.push(vertex);
    }

    /// An empty graph that is to hold trees.
    pub(crate) fn forest(title: impl Into<String>) -> Self {
        Graph { is_tree: true, ..Graph::new(title, Direction::Down) }
    }

    /// Drops all asides if any is longer than `limit`, and says whether it did.
    pub(crate) fn drop_long_asides(&mut self, limit: usize) -> bool {
        let is_long = |line: &String| split_aside(line).1.is_some_and(|aside| aside.len() > limit);
        let any_is_long = self.vertices.iter().flat_map(|vertex| &vertex.lines).any(is_long);
        for line in self.vertices.iter_mut().flat_map(|vertex| &mut vertex.lines).filter(|_| any_is_long) {
            line.truncate(split_aside(line).0.len());
        }
        any_is_long
    }

    /// Stands a forest's leaves on one line, as a bottom-up parser meets them.
    pub(crate) fn level_leaves(&mut self) {
        self.has_level_leaves = true;
    }

    pub(super) fn has_boxes(&self) -> bool {
        self.vertices.iter().any(|vertex| vertex.shape == VertexShape::Box)
    }

    /// The number of vertices and edges.
    pub(crate) fn size(&self) -> usize {
        self.vertices.len() + self.edges.len()
    }

    /// Adds a vertex below `parent`, or as a root.
    pub(crate) fn child(&mut self, parent: Option<VertexId>, vertex: Vertex) -> VertexId {
        let child = self.vertex(vertex);
        if let Some(parent) = parent {
            self.edge(parent, child, "");
        }
        child
    }

    /// Links an LR state's box to `target`, and fades its lines after the kernel.
    pub(crate) fn link_state(&mut self, vertex: VertexId, target: impl ToString, kernel_size: usize) {
        let vertex = &mut self.vertices[vertex.index()];
        (vertex.link, vertex.faint_from) = (Some(target.to_string()), Some(kernel_size));
    }

    /// By vertex: the positions of the edges that leave it.
    pub(super) fn outgoing(&self) -> Vec<Vec<usize>> {
        let mut outgoing = vec![Vec::new(); self.vertices.len()];
        for (position, edge) in self.edges.iter().enumerate() {
            outgoing[edge.source.index()].push(position);
        }
        outgoing
    }
}

impl Vertex {
    /// A vertex with one line of text.
    pub(crate) fn new(shape: VertexShape, label: impl Into<String>) -> Self {
        Self { shape, label: label.into(), lines: Vec::new(), highlight: None, faint_from: None, link: None }
    }

    /// Adds lines below the label, such as a state's items. In a box, what follows two spaces is an aside, such as an
    /// item's lookaheads, and SVG gives it a colour of its own.
    #[must_use]
    pub(crate) fn with_lines(mut self, lines: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.lines.extend(lines.into_iter().map(Into::into));
        self
    }

    /// Makes it stand out.
    #[must_use]
    pub(crate) fn with_highlight(self, highlight: Highlight) -> Self {
        Self { highlight: Some(highlight), ..self }
    }

    pub(crate) fn with_link(self, target: impl ToString) -> Self {
        Self { link: Some(target.to_string()), ..self }
    }
}

pub(super) fn split_aside(line: &str) -> (&str, Option<&str>) {
    line.find("  ").map_or((line, None), |start| (&line[..start], Some(&line[start..])))
}
