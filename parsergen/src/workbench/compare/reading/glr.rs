//! Tomita's recogniser: all the stacks of a parser that forks, in one graph.
//!
//! Stacks that reach one state after the same tokens share a node. A new edge can open new paths for reductions that
//! were made already, so, as Farshi did, we repeat the reductions until nothing changes. That also covers ε and cycles.

use rightmost_runtime::Token;
use rightmost_runtime::tables::{Action, StateId};

use super::parser::{MAX_ENDS, Parser};
use crate::chain::grammar::TerminalId;
use crate::workbench::compare::budget::{Budget, Spent};

struct Node {
    state: StateId,
    /// The nodes below it on some stack.
    below: Vec<usize>,
}

/// The number of the token that no stack can take, if there is one. The end of input is the last.
pub(super) fn stop(parser: &Parser, tokens: &[Token], budget: &mut Budget) -> Result<Option<usize>, Spent> {
    // The tops of the stacks are the nodes from `tops` on.
    let (mut nodes, mut tops) = (vec![Node { state: parser.start(), below: Vec::new() }], 0);
    let mut single = Action::Error;
    for (position, lookahead) in tokens.iter().map(|it| it.terminal).chain([TerminalId::END; MAX_ENDS + 1]).enumerate()
    {
        while reduce_all(parser, &mut nodes, tops, lookahead, budget)? {}
        let next_tops = nodes.len();
        for top in tops..next_tops {
            match parser.actions(nodes[top].state, lookahead, &mut single).first() {
                Some(Action::Accept) => return Ok(None),
                Some(&Action::Shift(state)) => _ = link(&mut nodes, next_tops, state, top),
                _ => {}
            }
        }
        if nodes.len() == next_tops {
            return Ok(Some(position.min(tokens.len())));
        }
        tops = next_tops;
    }
    Ok(Some(tokens.len()))
}

/// Returns whether a node that was there already has gained an edge.
fn reduce_all(
    parser: &Parser,
    nodes: &mut Vec<Node>,
    tops: usize,
    lookahead: TerminalId,
    budget: &mut Budget,
) -> Result<bool, Spent> {
    let (mut has_changed, mut top, mut single) = (false, tops, Action::Error);
    while top < nodes.len() {
        budget.spend(1)?;
        for action in parser.actions(nodes[top].state, lookahead, &mut single) {
            let &Action::Reduce(id) = action else { continue };
            let (production, mut ends) = (parser.grammar.production(id), vec![top]);
            for _ in &production.body {
                ends = ends.iter().flat_map(|&end| nodes[end].below.iter().copied()).collect();
                budget.spend(2 + ends.len())?;
                ends.sort_unstable();
                ends.dedup();
            }
            for end in ends {
                let Some(state) = parser.goto(nodes[end].state, production.head) else { continue };
                budget.spend(1 + (nodes.len() - tops) / 8)?;
                has_changed |= link(nodes, tops, state, end);
            }
        }
        top += 1;
    }
    Ok(has_changed)
}

/// Puts `state` on top of the node `below`. Returns whether that is a new edge of an old node.
fn link(nodes: &mut Vec<Node>, tops: usize, state: StateId, below: usize) -> bool {
    let Some(node) = nodes[tops..].iter_mut().find(|node| node.state == state) else {
        nodes.push(Node { state, below: vec![below] });
        return false;
    };
    let is_new = !node.below.contains(&below);
    node.below.extend(is_new.then_some(below));
    is_new
}
