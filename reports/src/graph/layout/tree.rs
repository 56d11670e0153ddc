//! Lays out a forest, in linear time and without recursion.
//!
//! Each subtree gets a band of its own, so leaves stay in the order of the text. Downward, a parent is centred over
//! its children. Across, it is level with the first, so that a tall picture starts at its top left.

use super::geometry::{LINE_HEIGHT, Layout, Rect, Route, point};
use crate::graph::model::{Direction, Graph};

const SIBLING_GAP: f64 = 8.0;
const LEVEL_GAP: f64 = 26.0;
/// Across: from a parent to the line that its edges branch from.
const STEM: f64 = 16.0;

pub(super) fn lay_out(graph: &Graph) -> Layout {
    let forest = Forest::of(graph);
    match graph.direction {
        Direction::Down => forest.downward(),
        Direction::Across => forest.across(),
    }
}

struct Forest<'a> {
    graph: &'a Graph,
    /// By vertex.
    children: Vec<Vec<usize>>,
    /// By vertex: the room that the label of the edge to it needs.
    labels: Vec<Rect>,
    roots: Vec<usize>,
    parents_first: Vec<usize>,
}

impl<'a> Forest<'a> {
    fn of(graph: &'a Graph) -> Self {
        let mut children = vec![Vec::new(); graph.vertices.len()];
        let mut labels = vec![None; graph.vertices.len()];
        for edge in &graph.edges {
            // A caller may have added a second edge to a vertex. The first decides its place.
            labels[edge.target.index()].get_or_insert_with(|| {
                children[edge.source.index()].push(edge.target.index());
                Rect::of_label(&edge.label, point(0.0, 0.0))
            });
        }
        let roots: Vec<_> = (0..labels.len()).filter(|&vertex| labels[vertex].is_none()).collect();
        let mut parents_first = roots.clone();
        let mut finished = 0;
        while let Some(&vertex) = parents_first.get(finished) {
            parents_first.extend(&children[vertex]);
            finished += 1;
        }
        Self {
            graph,
            children,
            labels: labels.into_iter().map(Option::unwrap_or_default).collect(),
            roots,
            parents_first,
        }
    }

    /// Where each subtree's band starts, and its breadth, given the breadth of each vertex alone.
    fn bands(&self, own: impl Fn(usize) -> f64, is_centred: bool) -> Vec<(f64, f64)> {
        let mut bands = vec![(0.0, 0.0); self.children.len()];
        let total =
            |bands: &[(f64, f64)], vertices: &[usize]| vertices.iter().map(|&vertex| bands[vertex].1).sum::<f64>();
        for &vertex in self.parents_first.iter().rev() {
            bands[vertex].1 = total(&bands, &self.children[vertex]).max(own(vertex) + SIBLING_GAP);
        }
        let place = |bands: &mut [(f64, f64)], vertices: &[usize], mut start: f64| {
            for &vertex in vertices {
                bands[vertex].0 = start;
                start += bands[vertex].1;
            }
        };
        place(&mut bands, &self.roots, 0.0);
        for &vertex in &self.parents_first {
            let (start, breadth) = bands[vertex];
            let slack = if is_centred { breadth - total(&bands, &self.children[vertex]) } else { 0.0 };
            place(&mut bands, &self.children[vertex], start + slack / 2.0);
        }
        bands
    }

    fn downward(&self) -> Layout {
        let mut rects: Vec<_> = self.graph.vertices.iter().map(Rect::of).collect();
        let bands = self.bands(|vertex| rects[vertex].width.max(self.labels[vertex].width), true);
        let label_height = if self.labels.iter().any(|label| label.width > 0.0) { LINE_HEIGHT } else { 0.0 };
        let level_height = rects.iter().map(|rect| rect.height).fold(0.0, f64::max) + LEVEL_GAP + label_height;
        for (rect, level) in rects.iter_mut().zip(self.levels()) {
            rect.center.y = level * level_height;
        }
        for &vertex in self.parents_first.iter().rev() {
            let (start, breadth) = bands[vertex];
            let ends = self.children[vertex].first().zip(self.children[vertex].last());
            let middle = ends
                .map_or(start + breadth / 2.0, |(&first, &last)| (rects[first].center.x + rects[last].center.x) / 2.0);
            let half = (rects[vertex].width.max(self.labels[vertex].width) + SIBLING_GAP) / 2.0;
            rects[vertex].center.x = middle.max(start + half).min(start + breadth - half);
        }
        self.with_routes(rects, |parent, child, label| {
            let mut route = Route::new(point(parent.center.x, parent.bottom()));
            // An edge that spans several levels bends at the first, and then keeps to its child's band.
            route.line_to(point(child.center.x, parent.bottom() + LEVEL_GAP));
            route.line_to(point(child.center.x, child.top() - if label.width > 0.0 { LINE_HEIGHT } else { 0.0 }));
            Route { label: point(child.center.x, child.top() - LINE_HEIGHT / 2.0), ..route }
        })
    }

    /// By vertex: how many levels down it stands.
    fn levels(&self) -> Vec<f64> {
        let mut levels = vec![0.0; self.children.len()];
        if self.graph.has_level_leaves {
            for &vertex in self.parents_first.iter().rev() {
                levels[vertex] = self.children[vertex].iter().map(|&child| levels[child] - 1.0).fold(0.0, f64::min);
            }
        } else {
            for &vertex in &self.parents_first {
                self.children[vertex].iter().for_each(|&child| levels[child] = levels[vertex] + 1.0);
            }
        }
        levels
    }

    fn across(&self) -> Layout {
        let mut rects: Vec<_> = self.graph.vertices.iter().map(Rect::of).collect();
        // Edges run level with each vertex's first line, which lies this far into its band.
        let level = LINE_HEIGHT;
        let overhang = |rect: Rect| rect.bottom() - rect.first_line();
        let bands = self.bands(|vertex| level + overhang(rects[vertex]) - SIBLING_GAP / 2.0, false);
        for &vertex in &self.parents_first {
            rects[vertex].center.y = bands[vertex].0 + level + overhang(rects[vertex]) - rects[vertex].height / 2.0;
            let widest = self.children[vertex].iter().map(|&child| self.labels[child].width).fold(0.0, f64::max);
            for &child in &self.children[vertex] {
                rects[child].center.x = rects[vertex].right() + STEM + widest + LEVEL_GAP + rects[child].width / 2.0;
            }
        }
        self.with_routes(rects, |parent, child, label| {
            let (from, to) = (parent.first_line(), child.first_line());
            let branch = parent.right() + STEM;
            let mut route = Route::new(point(parent.right(), from));
            [point(branch, from), point(branch, to), point(child.left(), to)]
                .into_iter()
                .for_each(|end| route.line_to(end));
            Route { label: point(branch + 8.0 + label.width / 2.0, to - LINE_HEIGHT / 2.0), ..route }
        })
    }

    /// `route` is given the parent, the child and the label.
    fn with_routes(&self, vertices: Vec<Rect>, route: impl Fn(Rect, Rect, Rect) -> Route) -> Layout {
        let ends = self.graph.edges.iter().map(|edge| (edge.source.index(), edge.target.index()));
        let edges =
            ends.map(|(source, target)| route(vertices[source], vertices[target], self.labels[target])).collect();
        Layout { vertices, edges }
    }
}
