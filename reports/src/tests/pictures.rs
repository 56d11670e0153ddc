//! The geometry of SVG pictures, read back from their text.

use crate::document::Outline;
use crate::graph::{Direction, Graph, GraphFormat, Vertex, VertexId, VertexShape};

/// Left, top, right and bottom.
type Bounds = [f64; 4];

fn attribute<'a>(element: &'a str, name: &str) -> &'a str {
    element.split_once(&format!(" {name}=\"")).unwrap().1.split('"').next().unwrap()
}

fn numbers(text: &str) -> Vec<f64> {
    text.split([' ', ',', 'M', 'L', 'C']).filter_map(|number| number.parse().ok()).collect()
}

fn vertices(svg: &str) -> Vec<Bounds> {
    let bounds = |line: &str| {
        let [x, y, width, height] = ["x", "y", "width", "height"].map(|name| numbers(attribute(line, name))[0]);
        [x, y, x + width, y + height]
    };
    svg.lines().filter(|line| line.contains("data-vertex")).map(bounds).collect()
}

fn holds([left, top, right, bottom]: Bounds, point: &[f64]) -> bool {
    (left - 0.2..=right + 0.2).contains(&point[0]) && (top - 0.2..=bottom + 0.2).contains(&point[1])
}

/// No vertex overlaps another or leaves the picture, and each edge runs from its source to its target.
fn assert_sound(svg: &str) {
    let boxes = vertices(svg);
    let view = numbers(attribute(svg, "viewBox"));
    let view = [view[0], view[1], view[0] + view[2], view[1] + view[3]];
    for (index, own) in boxes.iter().enumerate() {
        assert!(holds(view, &own[..2]) && holds(view, &own[2..]));
        let is_apart =
            |other: &Bounds| own[2] <= other[0] || other[2] <= own[0] || own[3] <= other[1] || other[3] <= own[1];
        assert!(boxes[..index].iter().all(is_apart), "vertex {index} overlaps another");
    }
    for edge in svg.lines().filter(|line| line.contains("data-from")) {
        let path = numbers(attribute(edge, "d"));
        let end = |name| boxes[attribute(edge, name).parse::<usize>().unwrap()];
        assert!(holds(end("data-from"), &path) && holds(end("data-to"), &path[path.len() - 2..]), "{edge}");
    }
}

/// Each state goes to two or more others, some to themselves, and the last is not reached.
fn automaton(states: usize, fan: usize, shape: VertexShape, direction: Direction) -> String {
    let mut graph = Graph::new("test", direction);
    for state in 0..=states {
        graph.vertex(Vertex::new(shape, state.to_string()).with_lines(vec!["E → E · + T"; state % 4]));
    }
    for (state, step) in (0..states).flat_map(|state| (1..=fan).map(move |step| (state, step))) {
        graph.edge(VertexId::new(state), VertexId::new((state * step + 1) % states), "label");
    }
    graph.start(VertexId::new(0));
    graph.write(GraphFormat::Svg)
}

#[test]
fn a_small_automaton_is_drawn_in_full() {
    for (shape, direction) in [
        (VertexShape::Box, Direction::Across),
        (VertexShape::Box, Direction::Down),
        (VertexShape::Circle, Direction::Across),
    ] {
        let svg = automaton(6, 2, shape, direction);
        assert_eq!(vertices(&svg).len(), 7);
        assert_sound(&svg);
    }
}

#[test]
fn a_large_automaton_has_a_stub_for_each_edge_outside_its_tree() {
    let svg = automaton(100, 5, VertexShape::Box, Direction::Across);
    assert_eq!(svg.matches(">to ").count(), 500 - 99);
    assert_sound(&svg);
}

#[test]
fn a_tree_keeps_its_leaves_in_order() {
    let mut outline = Outline::new();
    for (depth, label) in
        [(0, "root"), (1, "a very wide parent"), (2, "1"), (1, "2"), (1, "x"), (2, "3"), (2, "4"), (0, "5")]
    {
        outline.push(depth, label);
    }
    let svg = Graph::tree("test", &outline).write(GraphFormat::Svg);
    assert_sound(&svg);
    assert!([2, 3, 5, 6, 7].map(|leaf| vertices(&svg)[leaf][0]).is_sorted());
}

#[test]
fn an_empty_graph_is_an_empty_picture() {
    assert!(vertices(&Graph::new("test", Direction::Down).write(GraphFormat::Svg)).is_empty());
}
