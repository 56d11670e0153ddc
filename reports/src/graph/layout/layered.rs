//! Lays out an automaton in layers.
//!
//! The dagre crate places the vertices, and gives each edge a point in every layer that it crosses. The curves are
//! ours: an edge runs straight through a layer and bends only between layers, so it never cuts a vertex. All is worked
//! out from left to right, and transposed for a graph that runs down.

use std::collections::BTreeMap;

use dagre::graph::GraphOptions;
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::geometry::{LINE_HEIGHT, Layout, Point, Rect, Route, point};
use super::spanning::Spanning;
use crate::graph::model::{Direction, Edge, Graph, Shape};

const LOOP_HEIGHT: f64 = 24.0;

pub(super) fn lay_out(graph: &Graph) -> Layout {
    let placed = Placed::by_dagre(graph);
    let vertices: Vec<_> = placed.vertices.iter().map(|&rect| placed.turned(rect)).collect();
    let route = |(index, edge): (usize, &Edge)| match graph.direction {
        _ if edge.source == edge.target => {
            self_loop(vertices[edge.source.index()], placed.is_round(edge.source.index()))
        }
        Direction::Across => placed.route(index),
        Direction::Down => {
            let route = placed.route(index).transposed();
            let width = Rect::of_label(&edge.label, route.label).width;
            Route { label: point(route.label.x + LINE_HEIGHT / 2.0 + width / 2.0 + 4.0, route.label.y), ..route }
        }
    };
    Layout { edges: graph.edges.iter().enumerate().map(route).collect(), vertices }
}

struct Placed<'a> {
    graph: &'a Graph,
    vertices: Vec<Rect>,
    /// By edge: its points between the ends, from source to target. A loop has none.
    waypoints: Vec<Vec<Point>>,
    /// By edge: the point that has room for its label.
    labels: Vec<Point>,
    /// By the x of a layer's middle.
    half_widths: BTreeMap<i64, f64>,
}

type Dagre = dagre::graph::Graph<NodeLabel, EdgeLabel>;

impl<'a> Placed<'a> {
    fn by_dagre(graph: &'a Graph) -> Self {
        let mut placed = Placed {
            graph,
            vertices: Vec::new(),
            waypoints: Vec::new(),
            labels: Vec::new(),
            half_widths: BTreeMap::new(),
        };
        let spanning = Spanning::of(graph);
        let mut dagre = Dagre::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
        placed.add_vertices(&mut dagre);
        let ends = placed.add_edges(&mut dagre, &spanning);
        let has_boxes = graph.vertices.iter().any(|vertex| vertex.shape == Shape::Box);
        let ranksep = if has_boxes { 76.0 } else { 36.0 };
        let options =
            LayoutOptions { rankdir: RankDir::LR, nodesep: 22.0, edgesep: 6.0, ranksep, ..Default::default() };
        dagre::layout(&mut dagre, Some(options));

        let at = |x: Option<f64>, y: Option<f64>| point(x.unwrap_or_default(), y.unwrap_or_default());
        for (index, rect) in placed.vertices.iter_mut().enumerate() {
            rect.center = dagre.node(&index.to_string()).map(|node| at(node.x, node.y)).unwrap_or_default();
            let half_width = placed.half_widths.entry(rect.center.x.round() as i64).or_default();
            *half_width = half_width.max(rect.width / 2.0);
        }
        for (index, (from, to)) in ends.into_iter().enumerate() {
            let edge =
                dagre.edge(&from.to_string(), &to.to_string(), Some(&index.to_string())).cloned().unwrap_or_default();
            let inner = edge.points.get(1..edge.points.len().saturating_sub(1)).unwrap_or_default();
            let mut points: Vec<_> = inner.iter().map(|inner| point(inner.x, inner.y)).collect();
            if from != graph.edges[index].source.index() {
                points.reverse();
            }
            placed.waypoints.push(points);
            placed.labels.push(at(edge.x, edge.y));
        }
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

    /// Adds each edge so that it points away from the start, and returns the ends as they were added.
    fn add_edges(&self, dagre: &mut Dagre, spanning: &Spanning) -> Vec<(usize, usize)> {
        let rank = |vertex: usize| if self.graph.is_numbered_forward { vertex } else { spanning.order[vertex] };
        let mut ends = Vec::new();
        for (index, edge) in self.graph.edges.iter().enumerate() {
            let (source, target) = (edge.source.index(), edge.target.index());
            let (from, to) = if rank(source) <= rank(target) { (source, target) } else { (target, source) };
            ends.push((from, to));
            if from != to {
                let room = self.turned(Rect::of_label(&edge.label, Point::default()));
                let weight = if spanning.is_tree_edge[index] { 3 } else { 1 };
                // The label stands beside the line, and the line runs through the middle of the room.
                let height = if self.graph.direction == Direction::Across { room.height } else { 2.0 * room.height };
                let label = EdgeLabel {
                    width: room.width.max(1.0),
                    height,
                    weight,
                    labelpos: LabelPos::Center,
                    ..Default::default()
                };
                dagre.set_edge(from.to_string(), to.to_string(), Some(label), Some(&index.to_string()));
            }
        }
        ends
    }

    /// From the graph's direction to left-to-right, or back.
    fn turned(&self, rect: Rect) -> Rect {
        if self.graph.direction == Direction::Down { rect.transposed() } else { rect }
    }

    fn is_round(&self, vertex: usize) -> bool {
        matches!(self.graph.vertices[vertex].shape, Shape::Circle | Shape::DoubleCircle)
    }

    fn route(&self, index: usize) -> Route {
        let edge = &self.graph.edges[index];
        let (source, target) = (edge.source.index(), edge.target.index());
        let sign = (self.vertices[target].center.x - self.vertices[source].center.x).signum();
        let label = self.turned(Rect::of_label(&edge.label, Point::default()));
        // The level stretches, each as its entry and its exit.
        let stretch = |&middle: &Point| {
            let is_label = middle.distance_to(self.labels[index]) < 1.0;
            let half = if is_label { label.width / 2.0 } else { self.half_width(middle) };
            (point(middle.x - sign * half, middle.y), point(middle.x + sign * half, middle.y))
        };
        let stretches: Vec<_> = self.waypoints[index].iter().map(stretch).collect();
        let first = stretches.first().map_or(self.vertices[target].center, |stretch| stretch.0);
        let last = stretches.last().map_or(self.vertices[source].center, |stretch| stretch.1);
        let (leaving, arriving) = (self.port(source, index, first), self.port(target, index, last));

        let mut route = Route::new(leaving.border);
        route.line_to(leaving.clear);
        let mut control = Some(leaving.control);
        for (entry, exit) in stretches {
            let (from, middle) = (route.end(), (route.end().x + entry.x) / 2.0);
            route.curves.push([control.take().unwrap_or(point(middle, from.y)), point(middle, entry.y), entry]);
            route.line_to(exit);
        }
        route.curves.push([point((last.x + arriving.clear.x) / 2.0, last.y), arriving.control, arriving.clear]);
        route.line_to(arriving.border);
        Route { label: point(self.labels[index].x, self.labels[index].y - LINE_HEIGHT / 2.0), ..route }
    }

    fn half_width(&self, middle: Point) -> f64 {
        self.half_widths.get(&(middle.x.round() as i64)).copied().unwrap_or_default()
    }

    /// Where edge `index` meets `vertex`, when its nearest level stretch is at `next`.
    fn port(&self, vertex: usize, index: usize, next: Point) -> Port {
        let rect = self.vertices[vertex];
        let sign = (next.x - rect.center.x).signum();
        if self.is_round(vertex) {
            let radius = rect.width.min(rect.height) / 2.0;
            let focus = point(rect.center.x + sign * (rect.width / 2.0 - radius), rect.center.y);
            // Aim short of a far stretch, but never so steeply as to run into a loop or a neighbour.
            let reach = (next.x - focus.x).abs() * 0.8;
            let aim = point(focus.x + sign * reach, focus.y + (next.y - focus.y).clamp(-1.5 * reach, 1.5 * reach));
            let border = focus.towards(aim, radius);
            return Port {
                border,
                clear: border,
                control: focus.towards(aim, radius + border.distance_to(next).min(60.0) / 3.0),
            };
        }
        let side = self.side(vertex, sign);
        let y = match side.iter().position(|&edge| edge == index) {
            Some(position) if side.len() > 1 => rect.top() + rect.height * (position as f64 + 0.5) / side.len() as f64,
            _ => next.y.max(rect.top() + 10.0).min(rect.bottom() - 10.0),
        };
        let clear = point(rect.center.x + sign * (self.half_width(rect.center) + 8.0), y);
        Port {
            border: point(rect.center.x + sign * rect.width / 2.0, y),
            clear,
            control: point((clear.x + next.x) / 2.0, y),
        }
    }

    /// The edges that meet one side of a vertex, from the top.
    fn side(&self, vertex: usize, sign: f64) -> Vec<usize> {
        let nearest = |(index, edge): (usize, &Edge)| match vertex {
            _ if edge.source.index() == vertex => Some((index, *self.waypoints[index].first()?)),
            _ if edge.target.index() == vertex => Some((index, *self.waypoints[index].last()?)),
            _ => None,
        };
        let mut side: Vec<_> = self.graph.edges.iter().enumerate().filter_map(nearest).collect();
        side.retain(|(_, near)| (near.x - self.vertices[vertex].center.x) * sign > 0.0);
        side.sort_by(|left, right| left.1.y.total_cmp(&right.1.y));
        side.into_iter().map(|(index, _)| index).collect()
    }
}

struct Port {
    /// On the vertex's outline.
    border: Point,
    /// Where the edge is free to bend.
    clear: Point,
    /// Sets the direction there.
    control: Point,
}

fn self_loop(rect: Rect, is_round: bool) -> Route {
    let x = rect.center.x;
    let y = rect.top() + if is_round { 2.0 } else { 0.0 };
    let peak = y - LOOP_HEIGHT * 4.0 / 3.0;
    let curves = vec![[point(x - 24.0, peak), point(x + 24.0, peak), point(x + 8.0, y)]];
    Route { start: point(x - 8.0, y), curves, label: point(x, y - LOOP_HEIGHT - LINE_HEIGHT / 2.0) }
}
