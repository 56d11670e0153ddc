//! Points, sizes and routes, in pixels. Text is monospaced, so its size is known without a font.

use rightmost_diagnostics::escape as visible;
use unicode_width::UnicodeWidthStr;

use crate::graph::model::{Vertex, VertexShape};

const CHARACTER_WIDTH: f64 = 8.5;
pub(crate) const LINE_HEIGHT: f64 = 19.0;
pub(crate) const PADDING: f64 = 9.0;
const DIAMETER: f64 = 38.0;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rect {
    pub(crate) center: Point,
    pub(crate) width: f64,
    pub(crate) height: f64,
}

/// The way that an edge takes.
#[derive(Clone, Debug)]
pub(crate) struct Route {
    pub(crate) start: Point,
    /// Cubic Bézier curves: two control points and an end.
    pub(crate) curves: Vec<[Point; 3]>,
    pub(crate) label: Point,
}

pub(crate) struct Layout {
    /// In the graph's order.
    pub(crate) vertices: Vec<Rect>,
    pub(crate) edges: Vec<Route>,
}

pub(super) fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Layout {
    /// For a layout that starts at the origin.
    pub(super) fn longer_side(&self) -> f64 {
        self.vertices.iter().map(|rect| rect.right().max(rect.bottom())).fold(0.0, f64::max)
    }
}

impl Point {
    /// The point `distance` from here on the line to `other`.
    pub(crate) fn towards(self, other: Point, distance: f64) -> Point {
        let share = distance / self.distance_to(other).max(f64::EPSILON);
        point(self.x + (other.x - self.x) * share, self.y + (other.y - self.y) * share)
    }

    pub(super) fn distance_to(self, other: Point) -> f64 {
        ((other.x - self.x).powi(2) + (other.y - self.y).powi(2)).sqrt()
    }

    pub(super) fn transposed(self) -> Point {
        point(self.y, self.x)
    }
}

impl Rect {
    /// The room that a vertex needs.
    pub(super) fn of(vertex: &Vertex) -> Rect {
        let text = [&vertex.label].into_iter().chain(&vertex.lines).map(|line| text_width(line)).fold(0.0, f64::max);
        let more = LINE_HEIGHT * vertex.lines.len() as f64;
        let (width, height) = match vertex.shape {
            VertexShape::Circle | VertexShape::DoubleCircle => {
                (DIAMETER.max(text + 2.0 * PADDING + more / 2.0), DIAMETER + more)
            }
            VertexShape::Box if more > 0.0 => (text + 2.0 * PADDING, LINE_HEIGHT + more + 2.0 * PADDING),
            VertexShape::Box | VertexShape::Plain => (text + 2.0 * PADDING, LINE_HEIGHT + more + 6.0),
        };
        Rect { center: Point::default(), width, height }
    }

    /// The room that an edge's label needs.
    pub(crate) fn of_label(text: &str, center: Point) -> Rect {
        Rect { center, width: text_width(text), height: LINE_HEIGHT }
    }

    pub(crate) fn left(self) -> f64 {
        self.center.x - self.width / 2.0
    }

    pub(crate) fn right(self) -> f64 {
        self.center.x + self.width / 2.0
    }

    pub(crate) fn top(self) -> f64 {
        self.center.y - self.height / 2.0
    }

    pub(crate) fn bottom(self) -> f64 {
        self.center.y + self.height / 2.0
    }

    /// The height at which a level edge meets it: its middle, or if it is tall its first line.
    pub(crate) fn first_line(self) -> f64 {
        self.center.y.min(self.top() + LINE_HEIGHT)
    }

    pub(super) fn transposed(self) -> Rect {
        Rect { center: self.center.transposed(), width: self.height, height: self.width }
    }
}

impl Route {
    pub(crate) fn new(start: Point) -> Self {
        Self { start, curves: Vec::new(), label: start }
    }

    pub(crate) fn end(&self) -> Point {
        self.curves.last().map_or(self.start, |curve| curve[2])
    }

    pub(crate) fn line_to(&mut self, end: Point) {
        let start = self.end();
        if start.distance_to(end) > 0.1 {
            self.curves.push([start, start, end]);
        }
    }

    pub(super) fn transposed(&self) -> Route {
        let curves = self.curves.iter().map(|curve| curve.map(Point::transposed)).collect();
        Route { start: self.start.transposed(), curves, label: self.label.transposed() }
    }
}

fn text_width(text: &str) -> f64 {
    visible(text).width() as f64 * CHARACTER_WIDTH
}
