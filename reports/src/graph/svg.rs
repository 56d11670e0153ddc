//! SVG, alone or for a page. Vertices and edges carry their numbers, by which a page's script lights them.

use std::fmt::Write;

use super::layout::{self, LINE_HEIGHT, Layout, PADDING, Point, Rect, Route};
use super::model::{Edge, Graph, Vertex, VertexShape, split_aside};
use crate::document::Highlight;
use crate::markup::{Element, element};

pub(crate) const STYLE: &str = include_str!("../../assets/picture.css");

const MARGIN: f64 = 12.0;
const START_ARROW: f64 = 26.0;
const ARROWHEAD: f64 = 9.0;

pub(super) fn write(graph: &Graph) -> String {
    let picture = graph.picture().attribute("xmlns", "http://www.w3.org/2000/svg");
    format!("{}\n", picture.lines([element("style").asset(STYLE)]))
}

impl Graph {
    /// The `svg` element, without its style.
    pub(crate) fn picture(&self) -> Element {
        let (graph, layout) = layout::lay_out(self);
        let starts: Vec<_> = graph.starts.iter().map(|start| start_arrow(layout.vertices[start.index()])).collect();
        let [left, top, width, height] = bounds(&graph, &layout, &starts);
        let edges = graph.edges.iter().zip(&layout.edges).map(|(edge, route)| draw_edge(edge, route, !graph.is_tree));
        let vertices = graph.vertices.iter().zip(&layout.vertices).enumerate();
        element("svg")
            .class(if graph.is_tree { "picture tree" } else { "picture automaton" })
            .attribute("viewBox", format!("{left} {top} {width} {height}"))
            .attribute("width", width)
            .attribute("height", height)
            .attribute("role", "group")
            .attribute("aria-label", &graph.title)
            .lines(starts.iter().map(|route| element("g").class("edge").children([line(route), arrowhead(route)])))
            .lines(edges)
            .lines(vertices.map(|(index, (vertex, &rect))| draw_vertex(vertex, rect).attribute("data-vertex", index)))
    }
}

fn start_arrow(rect: Rect) -> Route {
    let y = rect.first_line();
    let mut route = Route::new(Point { x: rect.left() - START_ARROW, y });
    route.line_to(Point { x: rect.left(), y });
    route
}

/// The left, top, width and height of all that is drawn, with a margin.
fn bounds(graph: &Graph, layout: &Layout, starts: &[Route]) -> [f64; 4] {
    let labels = graph.edges.iter().zip(&layout.edges).map(|(edge, route)| Rect::of_label(&edge.label, route.label));
    let points = layout
        .edges
        .iter()
        .chain(starts)
        .flat_map(|route| route.curves.iter().map(|curve| curve[2]).chain([route.start]));
    let all: Vec<_> =
        layout.vertices.iter().copied().chain(labels).chain(points.map(|at| Rect::of_label("", at))).collect();
    let least =
        |side: fn(Rect) -> f64| (all.iter().copied().map(side).reduce(f64::min).unwrap_or(0.0) - MARGIN).floor();
    let most = |side: fn(Rect) -> f64| (all.iter().copied().map(side).reduce(f64::max).unwrap_or(0.0) + MARGIN).ceil();
    let (left, top) = (least(Rect::left), least(Rect::top));
    [left, top, most(Rect::right) - left, most(Rect::bottom) - top]
}

fn draw_edge(edge: &Edge, route: &Route, has_arrowhead: bool) -> Element {
    element("g")
        .class("edge")
        .attribute("data-from", edge.source.index())
        .attribute("data-to", edge.target.index())
        .child(line(route))
        .children(has_arrowhead.then(|| arrowhead(route)))
        .children((!edge.label.is_empty()).then(|| text(&edge.label, route.label)))
}

fn line(route: &Route) -> Element {
    let mut path = format!("M{}", coordinates(route.start));
    for &[first, second, end] in &route.curves {
        let _ = match [first, second, end].map(coordinates) {
            [first, second, end] if first == second => write!(path, "L{end}"),
            [first, second, end] => write!(path, "C{first} {second} {end}"),
        };
    }
    element("path").attribute("d", path)
}

fn arrowhead(route: &Route) -> Element {
    let tip = route.end();
    let base = tip.towards(route.curves.last().map_or(route.start, |curve| curve[1]), ARROWHEAD);
    let (across_x, across_y) = ((base.y - tip.y) * 0.4, (tip.x - base.x) * 0.4);
    let corners = [
        tip,
        Point { x: base.x + across_x, y: base.y + across_y },
        Point { x: base.x - across_x, y: base.y - across_y },
    ];
    element("polygon").attribute("points", corners.map(coordinates).join(" "))
}

fn draw_vertex(vertex: &Vertex, rect: Rect) -> Element {
    let (shape, radius) = match vertex.shape {
        VertexShape::Circle => ("circle", rect.height / 2.0),
        VertexShape::DoubleCircle => ("circle accepting", rect.height / 2.0),
        VertexShape::Box => ("box", 6.0),
        VertexShape::Plain => ("plain", 6.0),
    };
    let highlight = match vertex.highlight {
        Some(Highlight::Conflict) => " conflict",
        Some(Highlight::Settled) => " settled",
        None => "",
    };
    let group = vertex.link.as_ref().map_or_else(|| element("g"), |link| element("a").attribute("href", link));
    let inner = Rect { width: rect.width - 7.0, height: rect.height - 7.0, ..rect };
    group
        .class(format!("vertex {shape}{highlight}"))
        .child(outline(rect, radius))
        .children((vertex.shape == VertexShape::DoubleCircle).then(|| outline(inner, radius - 3.5)))
        .children(vertex_text(vertex, rect))
}

fn vertex_text(vertex: &Vertex, rect: Rect) -> impl Iterator<Item = Element> {
    let has_items = vertex.shape == VertexShape::Box && !vertex.lines.is_empty();
    let x = if has_items { rect.left() + PADDING } else { rect.center.x };
    let first_y = rect.center.y - LINE_HEIGHT * vertex.lines.len() as f64 / 2.0;
    [&vertex.label].into_iter().chain(&vertex.lines).enumerate().map(move |(index, line)| {
        let class = match index {
            0 if has_items => "item name",
            0 => "name",
            _ if !has_items => "detail",
            _ if vertex.faint_from.is_some_and(|first| index > first) => "item faint",
            _ => "item",
        };
        let (main, aside) = if has_items { split_aside(line) } else { (line.as_str(), None) };
        let aside = aside.map(|aside| element("tspan").class("aside").text(aside));
        text(main, Point { x, y: first_y + LINE_HEIGHT * index as f64 }).class(class).children(aside)
    })
}

fn outline(rect: Rect, radius: f64) -> Element {
    let lengths =
        [("x", rect.left()), ("y", rect.top()), ("width", rect.width), ("height", rect.height), ("rx", radius)];
    lengths.into_iter().fold(element("rect"), |outline, (name, length)| outline.attribute(name, rounded(length)))
}

/// Text whose middle is level with `at`.
fn text(content: &str, at: Point) -> Element {
    element("text").attribute("x", rounded(at.x)).attribute("y", rounded(at.y + 4.8)).text(content)
}

fn coordinates(at: Point) -> String {
    format!("{},{}", rounded(at.x), rounded(at.y))
}

fn rounded(length: f64) -> f64 {
    (length * 10.0).round() / 10.0
}
