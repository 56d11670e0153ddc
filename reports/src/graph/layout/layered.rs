//! Places an automaton's vertices in layers, with the dagre crate.
//!
//! Its result depends much on which way it is told that the edges point, and on their order. So a few plans are tried,
//! and the tidiest is kept. All is worked out from left to right, and transposed for a graph that runs down.

use dagre::graph::GraphOptions;
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::geometry::{LINE_HEIGHT, Point, Rect, point};
use super::spanning::Spanning;
use crate::graph::model::{Direction, Graph};

pub(super) const LOOP_HEIGHT: f64 = 24.0;

pub(super) struct Placed<'a> {
    pub(super) graph: &'a Graph,
    pub(super) vertices: Vec<Rect>,
    /// By edge: its point in each layer between its ends, from source to target. A loop has none.
    pub(super) waypoints: Vec<Vec<Point>>,
    /// By edge: the point that has room for its label.
    pub(super) labels: Vec<Point>,
}

/// An edge as dagre is told of it: its position, and its ends from left to right.
type Oriented = (usize, usize, usize);

type Dagre = dagre::graph::Graph<NodeLabel, EdgeLabel>;

impl<'a> Placed<'a> {
    pub(super) fn tidiest(graph: &'a Graph) -> Option<Self> {
        let spanning = Spanning::of(graph);
        let by_number: Vec<_> = (0..graph.vertices.len()).collect();
        let mut plans = Vec::new();
        for order in [&by_number, &spanning.order, &Spanning::mirrored(graph).order] {
            let forward = oriented(graph, order);
            if !plans.contains(&forward) {
                plans.extend([forward.iter().rev().copied().collect(), forward]);
            }
        }
        plans.iter().map(|edges| Self::by_dagre(graph, edges, &spanning)).min_by_key(Placed::untidiness)
    }

    fn by_dagre(graph: &'a Graph, edges: &[Oriented], spanning: &Spanning) -> Self {
        let count = graph.edges.len();
        let mut placed = Placed {
            graph,
            vertices: Vec::new(),
            waypoints: vec![Vec::new(); count],
            labels: vec![Point::default(); count],
        };
        let mut dagre = Dagre::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
        placed.add_vertices(&mut dagre);
        for &(index, from, to) in edges {
            let label = placed.edge_label(index, spanning);
            dagre.set_edge(from.to_string(), to.to_string(), Some(label), Some(&index.to_string()));
        }
        let ranksep = if graph.has_boxes() { 64.0 } else { 36.0 };
        let options =
            LayoutOptions { rankdir: RankDir::LR, nodesep: 22.0, edgesep: 6.0, ranksep, ..Default::default() };
        dagre::layout(&mut dagre, Some(options));
        placed.read_back(&dagre, edges);
        placed
    }

    fn add_vertices(&mut self, dagre: &mut Dagre) {
        for (index, vertex) in self.graph.vertices.iter().enumerate() {
            let mut room = Rect::of(vertex);
            self.vertices.push(self.turned(room));
            let mut loops = self.graph.edges.iter().filter(|edge| edge.source == edge.target);
            if let Some(edge) = loops.find(|edge| edge.source.index() == index) {
                room.width = room.width.max(Rect::of_label(&edge.label, room.center).width);
                room.height += 2.0 * (LOOP_HEIGHT + LINE_HEIGHT / 2.0);
            }
            let Rect { width, height, .. } = self.turned(room);
            dagre.set_node(index.to_string(), Some(NodeLabel { width, height, ..Default::default() }));
        }
    }

    fn edge_label(&self, index: usize, spanning: &Spanning) -> EdgeLabel {
        let room = self.turned(Rect::of_label(&self.graph.edges[index].label, Point::default()));
        // The label stands beside the line, and the line runs through the middle of the room.
        let height = if self.graph.direction == Direction::Across { room.height } else { 2.0 * room.height };
        let weight = if spanning.is_tree_edge[index] { 3 } else { 1 };
        EdgeLabel { width: room.width.max(1.0), height, weight, labelpos: LabelPos::Center, ..Default::default() }
    }

    fn read_back(&mut self, dagre: &Dagre, edges: &[Oriented]) {
        let at = |x: Option<f64>, y: Option<f64>| point(x.unwrap_or_default(), y.unwrap_or_default());
        for (index, rect) in self.vertices.iter_mut().enumerate() {
            rect.center = dagre.node(&index.to_string()).map(|node| at(node.x, node.y)).unwrap_or_default();
        }
        for &(index, from, to) in edges {
            let Some(edge) = dagre.edge(&from.to_string(), &to.to_string(), Some(&index.to_string())) else { continue };
            let inner = edge.points.get(1..edge.points.len().saturating_sub(1)).unwrap_or_default();
            self.waypoints[index] = inner.iter().map(|inner| point(inner.x, inner.y)).collect();
            if from != self.graph.edges[index].source.index() {
                self.waypoints[index].reverse();
            }
            self.labels[index] = at(edge.x, edge.y);
        }
    }

    /// Crossings count most, then edges that run backward, then the layers that edges pass.
    fn untidiness(&self) -> usize {
        let runs_backward = |line: &Vec<Point>| line[1].x < line[0].x;
        10 * self.crossings()
            + self.lines().map(|line| 5 * usize::from(runs_backward(&line)) + line.len()).sum::<usize>()
    }

    pub(super) fn crossings(&self) -> usize {
        let rightward = |pair: &[Point]| if pair[0].x < pair[1].x { (pair[0], pair[1]) } else { (pair[1], pair[0]) };
        let segments: Vec<_> =
            self.lines().flat_map(|line| line.windows(2).map(rightward).collect::<Vec<_>>()).collect();
        let crosses = |upper: &(Point, Point), lower: &(Point, Point)| {
            (upper.0.x - lower.0.x).abs() < 1.0 && upper.0.y < lower.0.y && upper.1.y > lower.1.y
        };
        segments.iter().map(|upper| segments.iter().filter(|lower| crosses(upper, lower)).count()).sum()
    }

    /// Each edge but the loops, as its point in every layer from its source to its target.
    fn lines(&self) -> impl Iterator<Item = Vec<Point>> {
        self.graph.edges.iter().zip(&self.waypoints).filter(|(_, points)| !points.is_empty()).map(|(edge, points)| {
            let [source, target] = [edge.source, edge.target].map(|end| self.vertices[end.index()].center);
            [&[source], &points[..], &[target]].concat()
        })
    }

    /// From the graph's direction to left-to-right, or back.
    pub(super) fn turned(&self, rect: Rect) -> Rect {
        if self.graph.direction == Direction::Down { rect.transposed() } else { rect }
    }
}

/// The edges but for loops, each pointing to the end that is later in `order`.
fn oriented(graph: &Graph, order: &[usize]) -> Vec<Oriented> {
    let ends = graph.edges.iter().map(|edge| (edge.source.index(), edge.target.index())).enumerate();
    let orient = |(index, (from, to)): (usize, (usize, usize))| {
        if order[from] < order[to] { (index, from, to) } else { (index, to, from) }
    };
    ends.filter(|(_, (from, to))| from != to).map(orient).collect()
}
