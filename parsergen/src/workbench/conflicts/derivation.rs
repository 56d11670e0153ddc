//! The parse tree of an example, and growing one outwards from the item in conflict.

use std::collections::VecDeque;
use std::ops::Range;

use rightmost_diagnostics::id_type;
use rustc_hash::FxHashMap;

use super::context::Context;
use super::subject::Subject;
use crate::chain::grammar::{ProductionId, Symbol, SymbolExt, TerminalId};
use crate::chain::lr::{Action, ItemId};
use crate::chain::sets::Leading;

/// A nonterminal whose shortest string is longer than this stands for itself.
const MAX_FILLER_TOKENS: u32 = 100;
/// So does every one that is left once a tree has this many nodes.
const MAX_NODES: usize = 20_000;

id_type!(
    /// A node of a [`Derivation`].
    pub struct NodeId(u32)
);

/// A parse tree of a whole input, from a start symbol down.
#[derive(Clone, Debug)]
pub struct Derivation {
    nodes: Vec<Node>,
    root: NodeId,
    /// The node in conflict and its ancestors, innermost first.
    spine: Vec<NodeId>,
    focus: NodeId,
    input: Vec<Symbol>,
    dot: usize,
}

/// A symbol in a [`Derivation`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Node {
    /// What it is.
    pub symbol: Symbol,
    /// The production that expands it. A leaf has none.
    pub production: Option<ProductionId>,
    /// One for each symbol of the production's body.
    pub children: Vec<NodeId>,
    /// The part of [`Derivation::input`] that lies under it.
    pub covers: Range<usize>,
    /// Whether its expansion plays a part in the conflict. If not, it only makes the input concrete, and a drawing can
    /// show the covered text in place of the children.
    pub matters: bool,
}

impl Derivation {
    /// A node of this tree.
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    /// The start symbol.
    pub fn root(&self) -> NodeId {
        self.root
    }

    /// The smallest subtree that shows how this tree differs from its rival.
    pub fn focus(&self) -> NodeId {
        self.focus
    }

    /// The node of the item in conflict.
    pub fn in_conflict(&self) -> NodeId {
        self.spine[0]
    }

    /// The leaves. They are terminals, except for a nonterminal whose shortest string is too long to show.
    pub fn input(&self) -> &[Symbol] {
        &self.input
    }

    /// How much of the input the parser has read when it meets the conflict.
    pub fn dot(&self) -> usize {
        self.dot
    }

    /// The productions that play a part in the conflict, those around it first, from the inside out.
    pub(super) fn productions_involved(&self) -> impl Iterator<Item = ProductionId> + '_ {
        let around = self.spine.iter().map(|&id| self.node(id));
        around.chain(self.nodes.iter().filter(|node| node.matters)).filter_map(|node| node.production)
    }

    /// The terminal that the parser sees after `position` leaves.
    pub(super) fn lookahead(&self, position: usize) -> Option<TerminalId> {
        self.input.get(position).map_or(Some(TerminalId::END), |symbol| symbol.terminal())
    }

    /// Focuses two trees of different inputs on nodes that hold the lookahead: if there are any, the innermost that are one
    /// nonterminal and start at one place.
    pub(super) fn focus_alike(mut trees: [&mut Derivation; 2]) {
        let [first, second] = trees.each_ref().map(|tree| {
            let end = tree.input.len().min(tree.dot + 1);
            let holders = tree.spine.iter().map(|&id| (id, tree.node(id))).filter(|(_, node)| node.covers.end >= end);
            holders.map(|(id, node)| ((node.symbol, node.covers.start), id)).collect::<Vec<_>>()
        });
        let in_second: FxHashMap<_, _> = second.iter().rev().copied().collect();
        let shared = first.iter().find_map(|(likeness, id)| Some([*id, *in_second.get(likeness)?]));
        for (side, tree) in trees.iter_mut().enumerate() {
            tree.focus = shared.map_or(tree.root, |shared| shared[side]);
        }
    }

    /// Whether precedence leaves every shift and reduction that builds this tree.
    pub(super) fn is_allowed(&self, subject: &Subject<'_>) -> bool {
        let start = self.node(self.root).symbol.nonterminal();
        let mut stack = Vec::from_iter(start.and_then(|start| subject.automaton.start_state(start)));
        self.postorder().into_iter().map(|id| self.node(id)).all(|node| {
            let Some(&state) = stack.last() else { return false };
            let is_left = match (node.production, self.lookahead(node.covers.end)) {
                (Some(production), Some(lookahead)) => subject.table.contest(state, lookahead).is_none_or(|contest| {
                    contest.remaining.contains(&Action::Reduce(production)) && contest.chosen() != Action::Error
                }),
                _ => subject.table.keeps_edge(state, node.symbol),
            };
            stack.truncate(stack.len() - node.children.len());
            let target = stack.last().and_then(|&below| subject.automaton.target(below, node.symbol));
            stack.extend(target);
            is_left && target.is_some()
        })
    }

    fn postorder(&self) -> Vec<NodeId> {
        let (mut order, mut pending) = (Vec::new(), vec![self.root]);
        while let Some(id) = pending.pop() {
            order.push(id);
            pending.extend(&self.node(id).children);
        }
        order.reverse();
        order
    }
}

/// A tree that is still growing.
pub(super) struct Draft<'a> {
    subject: &'a Subject<'a>,
    tree: Derivation,
    /// The child after the dot in the node in conflict, unless the dot is at its end.
    after_dot: Option<NodeId>,
    /// The leaves after the dot that nothing has been done with yet, left to right.
    pending: VecDeque<NodeId>,
}

impl<'a> Draft<'a> {
    /// The tree of one item.
    pub(super) fn new(subject: &'a Subject<'a>, item: ItemId) -> Self {
        let root = NodeId::new(0);
        let tree = Derivation { nodes: Vec::new(), root, spine: vec![root], focus: root, input: Vec::new(), dot: 0 };
        let mut draft = Self { subject, tree, after_dot: None, pending: VecDeque::new() };
        if let Some(production) = subject.items().production(item) {
            let node = draft.inner_node(production);
            draft.pending.extend(&draft.tree.node(node).children[subject.items().dot(item)..]);
            draft.after_dot = draft.pending.front().copied();
        } else {
            // `S' → S ·` is not drawn: the tree is just its `S`.
            subject.items().rest(item.retreated()).for_each(|start| _ = draft.leaf(start));
        }
        draft
    }

    /// Makes the tree so far the child after the dot of `parent`.
    pub(super) fn wrap(&mut self, parent: ItemId) {
        let Some(production) = self.subject.items().production(parent) else { return };
        let (node, dot) = (self.inner_node(production), self.subject.items().dot(parent));
        let children = &mut self.tree.nodes[node.index()].children;
        children[dot] = std::mem::replace(&mut self.tree.root, node);
        self.pending.extend(&children[dot + 1..]);
        self.tree.spine.push(node);
    }

    /// Expands the first pending leaf.
    pub(super) fn expand_next(&mut self, production: ProductionId) {
        let Some(node) = self.pending.pop_front() else { return };
        self.tree.nodes[node.index()].matters = true;
        self.expand(node, production).into_iter().rev().for_each(|child| self.pending.push_front(child));
    }

    /// Leaves the first pending leaf to be filled in.
    pub(super) fn skip_next(&mut self) {
        self.pending.pop_front();
    }

    /// Makes the first pending leaf that can start with a terminal do so. Those before it are to be empty.
    pub(super) fn lead_with(&mut self, leading: &Leading) {
        let mut next = std::iter::from_fn(|| self.pending.pop_front())
            .find(|&id| leading.of(self.tree.nodes[id.index()].symbol).is_some());
        while let Some(node) = next {
            let choice = self.tree.node(node).symbol.nonterminal().and_then(|head| leading.production(head));
            next = choice.map(|(production, position)| self.expand(node, production)[position]);
        }
    }

    /// Marks the tree so far as the part that shows the conflict.
    pub(super) fn focus_here(&mut self) {
        self.tree.focus = self.tree.root;
    }

    /// Puts the tree in a context, in which it may have to be followed by a terminal, and finishes it.
    pub(super) fn finish_in(mut self, context: &Context, followed_by: Option<&Leading>) -> Derivation {
        context.parents.iter().for_each(|&parent| self.wrap(parent));
        if let Some(leading) = followed_by {
            self.lead_with(leading);
        }
        self.fill();
        self.measure()
    }

    /// Gives each nonterminal leaf its shortest string.
    fn fill(&mut self) {
        let shortest = &self.subject.shortest;
        let mut pending = vec![self.tree.root];
        while let Some(id) = pending.pop() {
            let Node { symbol, production, .. } = *self.tree.node(id);
            if production.is_none()
                && shortest.of(symbol).tokens <= MAX_FILLER_TOKENS
                && self.tree.nodes.len() < MAX_NODES
                && let Some(filler) = symbol.nonterminal().and_then(|head| shortest.production(head))
            {
                self.expand(id, filler);
            }
            pending.extend(self.tree.node(id).children.iter().rev());
        }
    }

    /// Finds the input, what each node covers of it, and the dot.
    fn measure(self) -> Derivation {
        let mut tree = self.tree;
        for id in tree.postorder() {
            let start = tree.node(id).children.first().map_or(tree.input.len(), |&first| tree.node(first).covers.start);
            if tree.node(id).production.is_none() {
                tree.input.push(tree.node(id).symbol);
            }
            tree.nodes[id.index()].covers = start..tree.input.len();
        }
        tree.dot = self.after_dot.map_or(tree.node(tree.in_conflict()).covers.end, |next| tree.node(next).covers.start);
        tree
    }

    fn leaf(&mut self, symbol: Symbol) -> NodeId {
        self.tree.nodes.push(Node { symbol, production: None, children: Vec::new(), covers: 0..0, matters: false });
        NodeId::new(self.tree.nodes.len() - 1)
    }

    fn inner_node(&mut self, production: ProductionId) -> NodeId {
        let node = self.leaf(Symbol::Nonterminal(self.subject.grammar.production(production).head));
        self.tree.nodes[node.index()].matters = true;
        self.expand(node, production);
        node
    }

    fn expand(&mut self, node: NodeId, production: ProductionId) -> Vec<NodeId> {
        let body = &self.subject.grammar.production(production).body;
        let children: Vec<_> = body.iter().map(|&symbol| self.leaf(symbol)).collect();
        self.tree.nodes[node.index()].production = Some(production);
        self.tree.nodes[node.index()].children.clone_from(&children);
        children
    }
}
