//! Breadth-first spanning trees, and the way that textbooks draw a large automaton: each state once, on a shortest
//! path from the start, and every other edge ending in a stub that says "to 4".

use crate::graph::model::{Direction, Edge, Graph, Vertex, VertexId, VertexShape};

pub(super) struct Spanning {
    /// By vertex: how many were found before it.
    pub(super) order: Vec<usize>,
    /// By edge: whether it found its target.
    pub(super) is_tree_edge: Vec<bool>,
}

impl Spanning {
    pub(super) fn of(graph: &Graph) -> Self {
        Self::along(graph, &graph.outgoing())
    }

    /// The search that takes each vertex's edges from last to first.
    pub(super) fn mirrored(graph: &Graph) -> Self {
        let mut outgoing = graph.outgoing();
        outgoing.iter_mut().for_each(|edges| edges.reverse());
        Self::along(graph, &outgoing)
    }

    fn along(graph: &Graph, outgoing: &[Vec<usize>]) -> Self {
        const UNSEEN: usize = usize::MAX;
        let mut order = vec![UNSEEN; graph.vertices.len()];
        let mut is_tree_edge = vec![false; graph.edges.len()];
        let mut found = Vec::new();
        let mut finished = 0;
        for root in graph.starts.iter().map(|start| start.index()).chain(0..graph.vertices.len()) {
            if order[root] == UNSEEN {
                order[root] = found.len();
                found.push(root);
            }
            while let Some(&vertex) = found.get(finished) {
                for &edge in &outgoing[vertex] {
                    let target = graph.edges[edge].target.index();
                    if order[target] == UNSEEN {
                        (order[target], is_tree_edge[edge]) = (found.len(), true);
                        found.push(target);
                    }
                }
                finished += 1;
            }
        }
        Self { order, is_tree_edge }
    }
}

/// The forest with the same vertices, and after them a stub for each edge outside the spanning tree.
pub(super) fn with_stubs(graph: &Graph) -> Graph {
    let mut forest = Graph { direction: Direction::Across, ..graph.clone() };
    for (Edge { target, .. }, is_tree_edge) in forest.edges.iter_mut().zip(Spanning::of(graph).is_tree_edge) {
        if !is_tree_edge {
            let named = &graph.vertices[target.index()];
            *target = VertexId::new(forest.vertices.len());
            forest.vertices.push(Vertex {
                link: named.link.clone(),
                ..Vertex::new(VertexShape::Plain, format!("to {}", named.label))
            });
        }
    }
    forest
}
