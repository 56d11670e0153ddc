//! The two sides of a conflict, LL or LR, each as a sentence and a tree.

use rightmost_diagnostics::clipped;
use rightmost_parsergen::conflicts::{Derivation, NodeId, Reading};
use rightmost_parsergen::grammar::{Grammar, ProductionId, Symbol};
use rightmost_parsergen::ll::Prediction;
use rightmost_parsergen::lr::{Action, ItemProduction};
use rightmost_parsergen::parse_tree::Label;

use super::links::Target;
use crate::document::Highlight;
use crate::graph::{Graph, Vertex, VertexId, VertexShape};

/// A tree with more vertices than this is drawn only from the part that shows the conflict.
const MAX_WHOLE_TREE: usize = 24;
const MAX_FILLER: usize = 24;

/// One way out of a conflict.
pub(super) struct Side {
    /// "Shift: E → E · + E".
    pub(super) action: String,
    pub(super) production: Option<ProductionId>,
    /// With a dot where the parser stands.
    pub(super) sentence: String,
    pub(super) tree: Graph,
}

impl Side {
    pub(super) fn bottom_up(grammar: &Grammar, reading: &Reading) -> Side {
        let verb = match reading.action {
            Action::Shift(_) => "Shift",
            Action::Reduce(_) => "Reduce",
            _ => "Accept",
        };
        let production = match reading.item.production {
            ItemProduction::Grammar(production) => Some(production),
            ItemProduction::Start(_) => None,
        };
        let derivation = &reading.derivation;
        let whole = draw_reading(grammar, reading, derivation.root());
        Side {
            action: format!("{verb}: {}", reading.item.show(grammar)),
            production,
            sentence: sentence(grammar, derivation.input(), derivation.dot()),
            tree: if whole.size() < 2 * MAX_WHOLE_TREE {
                whole
            } else {
                draw_reading(grammar, reading, derivation.focus())
            },
        }
    }

    pub(super) fn top_down(grammar: &Grammar, Prediction { production, tree, node, .. }: &Prediction) -> Side {
        let mut graph = Graph::forest("The tree with this prediction");
        let (mut ancestors, mut leaves, mut dot) = (Vec::new(), Vec::new(), 0);
        for (id, depth) in tree.preorder() {
            ancestors.truncate(depth);
            let mut vertex = symbol_vertex(grammar, tree.symbol(grammar, id));
            if id == *node {
                (vertex, dot) = (vertex.with_highlight(Highlight::Conflict), leaves.len());
            }
            let vertex = graph.child(ancestors.last().copied(), vertex);
            match tree.label(id) {
                Label::Pending(symbol) => leaves.push(symbol),
                _ if tree.children(id).is_empty() => {
                    _ = graph.child(Some(vertex), Vertex::new(VertexShape::Plain, "ε"))
                }
                _ => {}
            }
            ancestors.push(vertex);
        }
        Side {
            action: format!("Predict: {}", grammar.show_production(*production)),
            production: Some(*production),
            sentence: sentence(grammar, &leaves, dot),
            tree: graph,
        }
    }
}

fn draw_reading(grammar: &Grammar, reading: &Reading, top: NodeId) -> Graph {
    let derivation = &reading.derivation;
    let mut graph = Graph::forest("The tree with this action");
    // `None` stands for the dot.
    let mut pending: Vec<(Option<VertexId>, Option<NodeId>)> = vec![(None, Some(top))];
    while let Some((parent, id)) = pending.pop() {
        let Some(id) = id else {
            graph.child(parent, Vertex::new(VertexShape::Plain, "•"));
            continue;
        };
        let node = derivation.node(id);
        let is_in_conflict = id == derivation.in_conflict() && reading.action != Action::Accept;
        let mut vertex = symbol_vertex(grammar, node.symbol);
        if let Some(production) = node.production {
            vertex = vertex.with_link(Target::Production(production));
        }
        let vertex =
            graph.child(parent, if is_in_conflict { vertex.with_highlight(Highlight::Conflict) } else { vertex });
        let mut children: Vec<_> = node.children.iter().copied().filter(|_| node.matters).map(Some).collect();
        if is_in_conflict {
            children.insert(reading.item.dot.min(children.len()), None);
        }
        if children.is_empty() && node.production.is_some() {
            graph.child(Some(vertex), filler(grammar, derivation, id));
        }
        pending.extend(children.into_iter().rev().map(|child| (Some(vertex), child)));
    }
    graph
}

/// The text under a node, in place of its subtree.
fn filler(grammar: &Grammar, derivation: &Derivation, id: NodeId) -> Vertex {
    let words: Vec<_> =
        derivation.input()[derivation.node(id).covers.clone()].iter().map(|&it| word(grammar, it)).collect();
    if words.is_empty() {
        Vertex::new(VertexShape::Plain, "ε")
    } else {
        Vertex::new(VertexShape::Box, clipped(&words.join(" "), MAX_FILLER))
    }
}

fn symbol_vertex(grammar: &Grammar, symbol: Symbol) -> Vertex {
    Vertex::new(
        if matches!(symbol, Symbol::Terminal(_)) { VertexShape::Box } else { VertexShape::Plain },
        word(grammar, symbol),
    )
}

fn sentence(grammar: &Grammar, symbols: &[Symbol], dot: usize) -> String {
    let mut words: Vec<_> = symbols.iter().map(|&symbol| word(grammar, symbol)).collect();
    words.insert(dot, "•");
    words.join(" ")
}

/// A symbol as it would stand in a text.
pub(super) fn word(grammar: &Grammar, symbol: Symbol) -> &str {
    let literal = match symbol {
        Symbol::Terminal(id) => grammar.terminal(id).literal.as_deref(),
        Symbol::Nonterminal(_) => None,
    };
    literal.filter(|text| !text.trim().is_empty()).unwrap_or(grammar.name(symbol))
}
