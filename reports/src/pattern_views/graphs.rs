//! The automata as graphs. Vertex `n` is state `n`.

use rightmost_diagnostics::clipped;
use rightmost_lexer::{CharSet, Dfa, RuleId};

use super::stages::{ClassSets, PatternStages, Stage, label, state_name};
use crate::graph::{Direction, Graph, Vertex, VertexId, VertexShape};

/// A rule with no name goes by its pattern, which may be long.
const MAX_RULE_NAME: usize = 16;

impl PatternStages {
    /// One of the automata, to be drawn.
    pub fn graph(&self, stage: Stage) -> Graph {
        let mut graph = Graph::new(format!("{} of {}", stage.name(), self.title), Direction::Across);
        graph.start(VertexId::new(0));
        match stage {
            Stage::Nfa => self.add_nfa(&mut graph),
            Stage::Dfa | Stage::Minimal => self.add_dfa(self.dfa_of(stage), &mut graph),
        }
        graph
    }

    fn add_nfa(&self, graph: &mut Graph) {
        for state in self.nfa.states() {
            let source = graph.vertex(self.vertex(state.index().to_string(), self.nfa.accepts(state)));
            for (set, target) in self.nfa.edges(state) {
                graph.edge(source, VertexId::new(target.index()), label(set));
            }
        }
    }

    /// The classes that lead to one target share an edge.
    fn add_dfa(&self, dfa: &Dfa, graph: &mut Graph) {
        let sets = ClassSets::of(dfa);
        for state in dfa.states() {
            let source = graph.vertex(self.vertex(state_name(dfa, state), dfa.accepts(state)));
            let mut edges: Vec<_> = dfa.edges(state).collect();
            edges.sort_by_key(|&(_, target)| target);
            for alike in edges.chunk_by(|left, right| left.1 == right.1) {
                let set = CharSet::union(alike.iter().map(|&(class, _)| sets.get(class)));
                graph.edge(source, VertexId::new(alike[0].1.index()), label(Some(&set)));
            }
        }
    }

    fn vertex(&self, name: String, accepts: Option<RuleId>) -> Vertex {
        match accepts.map(|rule| self.rule_name(rule)) {
            Some(Some(rule)) => {
                Vertex::new(VertexShape::DoubleCircle, format!("{name}: {}", clipped(rule, MAX_RULE_NAME)))
            }
            Some(None) => Vertex::new(VertexShape::DoubleCircle, name),
            None => Vertex::new(VertexShape::Circle, name),
        }
    }
}
