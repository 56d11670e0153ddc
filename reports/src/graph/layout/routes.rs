//! The curves of a layered picture. An edge runs straight through a layer and bends only between layers, so it never
//! cuts a vertex.

use super::geometry::{LINE_HEIGHT, Layout, Point, Rect, Route, point};
use super::layered::{LOOP_HEIGHT, Placed};
use crate::graph::model::{Direction, Edge, VertexShape};

impl Placed<'_> {
    pub(super) fn with_routes(&self) -> Layout {
        let vertices: Vec<_> = self.vertices.iter().map(|&rect| self.turned(rect)).collect();
        let route = |(index, edge): (usize, &Edge)| match self.graph.direction {
            _ if edge.source == edge.target => {
                self_loop(vertices[edge.source.index()], self.is_round(edge.source.index()))
            }
            Direction::Across => self.route(index),
            Direction::Down => {
                let route = self.route(index).transposed();
                let width = Rect::of_label(&edge.label, route.label).width;
                Route { label: point(route.label.x + LINE_HEIGHT / 2.0 + width / 2.0 + 4.0, route.label.y), ..route }
            }
        };
        Layout { edges: self.graph.edges.iter().enumerate().map(route).collect(), vertices }
    }

    fn is_round(&self, vertex: usize) -> bool {
        matches!(self.graph.vertices[vertex].shape, VertexShape::Circle | VertexShape::DoubleCircle)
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
        let layer = self.vertices.iter().filter(|rect| (rect.center.x - middle.x).abs() < 1.0);
        layer.map(|rect| rect.width / 2.0).fold(0.0, f64::max)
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
    // Other edges may meet the middle of a box's top.
    let x = if is_round { rect.center.x } else { rect.left() + 16.0 };
    let y = rect.top() + if is_round { 2.0 } else { 0.0 };
    let peak = y - LOOP_HEIGHT * 4.0 / 3.0;
    let curves = vec![[point(x - 24.0, peak), point(x + 24.0, peak), point(x + 8.0, y)]];
    Route { start: point(x - 8.0, y), curves, label: point(x, y - LOOP_HEIGHT - LINE_HEIGHT / 2.0) }
}
