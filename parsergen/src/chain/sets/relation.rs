//! A relation on `0..n`, and DeRemer and Pennello's *digraph* algorithm over it.
//!
//! FIRST, FOLLOW and the LALR lookaheads all have the form "F(x) includes F(y) whenever x R y". Members of one cycle of
//! R get equal sets, so taking the strongly connected components in order solves it with one union an edge.

use super::terminal_set::TerminalSet;

/// A directed graph, as each node's list of successors.
#[derive(Clone, Debug)]
pub(crate) struct Relation {
    /// Node `x` owns `targets[starts[x]..starts[x + 1]]`.
    starts: Vec<u32>,
    targets: Vec<u32>,
}

impl Relation {
    /// The relation on `0..nodes` with these pairs. Successors keep the order given.
    pub(crate) fn new(nodes: usize, pairs: &[(usize, usize)]) -> Self {
        let mut starts = vec![0_u32; nodes + 1];
        for &(from, _) in pairs {
            starts[from] += 1;
        }
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let mut targets = vec![0; pairs.len()];
        for &(from, to) in pairs.iter().rev() {
            starts[from] -= 1;
            targets[starts[from] as usize] = to as u32;
        }
        Self { starts, targets }
    }

    pub(crate) fn successors(&self, node: usize) -> impl ExactSizeIterator<Item = usize> + '_ {
        self.targets[self.starts[node] as usize..self.starts[node + 1] as usize].iter().map(|&target| target as usize)
    }

    /// Makes each node's set include the sets of all the nodes that it reaches.
    pub(crate) fn propagate(&self, sets: &mut [TerminalSet]) {
        self.for_each_component(|members| {
            let mut union = std::mem::take(&mut sets[members[0]]);
            for &member in members {
                self.successors(member).for_each(|successor| union.union_with(&sets[successor]));
            }
            for &member in &members[1..] {
                sets[member].clone_from(&union);
            }
            sets[members[0]] = union;
        });
    }

    /// For each node, a number that it shares with just the nodes of its strongly connected component.
    pub(crate) fn components(&self) -> Vec<usize> {
        let mut components = vec![0; self.starts.len() - 1];
        self.for_each_component(|members| members.iter().for_each(|&member| components[member] = members[0]));
        components
    }

    /// Tarjan's algorithm, with its own stack. A component is visited after every component that it reaches.
    fn for_each_component(&self, mut visit: impl FnMut(&[usize])) {
        const UNSEEN: usize = 0;
        const DONE: usize = usize::MAX;
        // The least depth in `open` that each node is known to reach, counted from 1.
        let mut low = vec![UNSEEN; self.starts.len() - 1];
        let mut open = Vec::new();
        let mut calls = Vec::new();
        for root in 0..low.len() {
            let mut entering = (low[root] == UNSEEN).then_some(root);
            loop {
                if let Some(node) = entering.take() {
                    open.push(node);
                    low[node] = open.len();
                    calls.push((node, open.len(), self.successors(node)));
                }
                let Some(&mut (node, depth, ref mut successors)) = calls.last_mut() else { break };
                match successors.next() {
                    Some(next) if low[next] == UNSEEN => entering = Some(next),
                    Some(next) => low[node] = low[node].min(low[next]),
                    None => {
                        calls.pop();
                        if low[node] == depth {
                            visit(&open[depth - 1..]);
                            open.drain(depth - 1..).for_each(|member| low[member] = DONE);
                        } else if let Some(&(caller, ..)) = calls.last() {
                            low[caller] = low[caller].min(low[node]);
                        }
                    }
                }
            }
        }
    }
}

/// For each of the nodes `0..count`, whether it is one of `roots` or can be reached from one.
pub(crate) fn reachable<Successors: IntoIterator<Item = usize>>(
    count: usize,
    roots: impl IntoIterator<Item = usize>,
    successors: impl Fn(usize) -> Successors,
) -> Vec<bool> {
    let mut is_reached = vec![false; count];
    let mut pending = Vec::from_iter(roots);
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut is_reached[node], true) {
            pending.extend(successors(node));
        }
    }
    is_reached
}
