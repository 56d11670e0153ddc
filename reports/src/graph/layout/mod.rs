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

/// Past either limit, layers of edges are a tangle that nobody can follow, and slow to work out.
const MAX_LAYERED_VERTICES: usize = 80;
const MAX_LAYERED_EXTRA_EDGES: usize = 24;

/// The graph to draw, which may be a simpler form of `graph`, and its layout.
pub(super) fn lay_out(graph: &Graph) -> (Cow<'_, Graph>, Layout) {
    if graph.is_tree {
        return (Cow::Borrowed(graph), tree::lay_out(graph));
    }
    if graph.is_drawn_in_full()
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
    let layout = Placed::tidiest(graph)?.with_routes();
    if graph.direction == Direction::Down || !graph.has_boxes() || layout.longer_side() <= SCREEN_WIDTH {
        return Some(layout);
    }
    let turned = Placed::tidiest(&Graph { direction: Direction::Down, ..graph.clone() })?.with_routes();
    Some(if turned.longer_side() < layout.longer_side() { turned } else { layout })
}

impl Graph {
    /// Whether every edge is drawn to its target. If not, some end in a stub that names the target.
    pub(crate) fn is_drawn_in_full(&self) -> bool {
        let crossing = self.edges.iter().filter(|edge| edge.source != edge.target).count();
        (1..=MAX_LAYERED_VERTICES).contains(&self.vertices.len())
            && crossing <= self.vertices.len() + MAX_LAYERED_EXTRA_EDGES
    }
}
