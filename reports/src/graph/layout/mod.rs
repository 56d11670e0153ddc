//! Decides where a graph's vertices and edges go.

mod geometry;
mod layered;
mod routes;
mod spanning;
mod tree;

use std::borrow::Cow;

pub(super) use geometry::{LINE_HEIGHT, Layout, PADDING, Point, Rect, Route};

use super::model::{Direction, Graph};
use layered::Placed;

const SCREEN_WIDTH: f64 = 1500.0;

/// Past any of these limits, layers of edges are a tangle that nobody can follow, and slow to work out.
const MAX_LAYERED_VERTICES: usize = 80;
const MAX_LAYERED_EXTRA_EDGES: usize = 24;
const MAX_CROSSINGS: usize = 12;
/// Edges between boxes are long, and so harder to follow.
const MAX_CROSSINGS_OF_BOXES: usize = 3;

/// The graph to draw, which may be a simpler form of `graph`, and its layout.
pub(super) fn lay_out(graph: &Graph) -> (Cow<'_, Graph>, Layout) {
    if graph.is_tree {
        return (Cow::Borrowed(graph), tree::lay_out(graph));
    }
    if is_small(graph)
        && let Some(layout) = in_layers(graph)
    {
        return (Cow::Borrowed(graph), layout);
    }
    let tree = spanning::with_stubs(graph);
    let layout = tree::lay_out(&tree);
    (Cow::Owned(tree), layout)
}

/// A chain of wide boxes is turned to run down, if that makes the picture's longer side shorter.
fn in_layers(graph: &Graph) -> Option<Layout> {
    let max_crossings = if graph.has_boxes() { MAX_CROSSINGS_OF_BOXES } else { MAX_CROSSINGS };
    let layout = Placed::tidiest(graph).filter(|placed| placed.crossings() <= max_crossings)?.with_routes();
    if graph.direction == Direction::Down || !graph.has_boxes() || layout.longer_side() <= SCREEN_WIDTH {
        return Some(layout);
    }
    let turned = Placed::tidiest(&Graph { direction: Direction::Down, ..graph.clone() })?.with_routes();
    Some(if turned.longer_side() < layout.longer_side() { turned } else { layout })
}

fn is_small(graph: &Graph) -> bool {
    let edges = graph.edges.iter().filter(|edge| edge.source != edge.target).count();
    (1..=MAX_LAYERED_VERTICES).contains(&graph.vertices.len())
        && edges <= graph.vertices.len() + MAX_LAYERED_EXTRA_EDGES
}
