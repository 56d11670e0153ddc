//! Parse trees: a node for each production used, a leaf for each token.
//!
//! The nodes lie in one array, so nothing here recurses however deep the tree is.

use std::ops::Range;

use rightmost_diagnostics::{Span, id_type};
use rightmost_runtime::{Listener, Token};

use crate::chain::grammar::{Grammar, ProductionId, Symbol};

id_type!(
    /// A node of a [`ParseTree`].
    pub struct NodeId(u32)
);

/// A parse tree, or as much of one as a parser built before it stopped.
#[derive(Clone, Debug, Default)]
pub struct ParseTree {
    nodes: Vec<Node>,
    children: Vec<NodeId>,
    roots: Vec<NodeId>,
}

#[derive(Clone, Debug)]
struct Node {
    label: Label,
    children: Range<u32>,
}

/// What a node stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    /// A token of the input.
    Token(Token),
    /// A production's head. The children are its body.
    Production(ProductionId),
    /// A symbol that a top-down parser predicted and never came to.
    Pending(Symbol),
}

/// Which nonterminal each step of a derivation replaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// The first, as a top-down parser does.
    Leftmost,
    /// The last. A bottom-up parser finds these steps in reverse.
    Rightmost,
}

impl ParseTree {
    /// The one root; or, where a bottom-up parser stopped early, the trees on its stack.
    pub fn roots(&self) -> &[NodeId] {
        &self.roots
    }

    /// What a node stands for.
    pub fn label(&self, node: NodeId) -> Label {
        self.nodes[node.index()].label
    }

    /// A node's symbol.
    pub fn symbol(&self, grammar: &Grammar, node: NodeId) -> Symbol {
        match self.label(node) {
            Label::Token(token) => Symbol::Terminal(token.terminal),
            Label::Production(production) => Symbol::Nonterminal(grammar.production(production).head),
            Label::Pending(symbol) => symbol,
        }
    }

    /// A node's children, from the left.
    pub fn children(&self, node: NodeId) -> &[NodeId] {
        let Range { start, end } = self.nodes[node.index()].children;
        &self.children[start as usize..end as usize]
    }

    /// Every node with its depth, parents before children.
    pub fn preorder(&self) -> impl Iterator<Item = (NodeId, usize)> + '_ {
        let mut pending: Vec<_> = self.roots.iter().rev().map(|&root| (root, 0)).collect();
        std::iter::from_fn(move || {
            let (node, depth) = pending.pop()?;
            pending.extend(self.children(node).iter().rev().map(|&child| (child, depth + 1)));
            Some((node, depth))
        })
    }

    /// From the first token under a node to the last, if it has any text.
    pub fn span(&self, node: NodeId) -> Option<Span> {
        Some(self.outermost_text(node, Order::Leftmost)?.to(self.outermost_text(node, Order::Rightmost)?))
    }

    /// The sentential forms from the roots to the leaves.
    pub fn derivation<'t>(&'t self, grammar: &'t Grammar, order: Order) -> impl Iterator<Item = Vec<Symbol>> + 't {
        let next_form = move |form: &Vec<NodeId>| {
            let is_inner = |&node: &NodeId| matches!(self.label(node), Label::Production(_));
            let at = match order {
                Order::Leftmost => form.iter().position(is_inner)?,
                Order::Rightmost => form.iter().rposition(is_inner)?,
            };
            Some([&form[..at], self.children(form[at]), &form[at + 1..]].concat())
        };
        let forms = std::iter::successors(Some(self.roots.clone()), next_form);
        forms.map(|form| form.into_iter().map(|node| self.symbol(grammar, node)).collect())
    }

    /// Tells a listener the shifts and reductions by which an LR parser would build the tree.
    pub(crate) fn replay(&self, listener: &mut impl Listener) {
        let mut pending: Vec<_> = self.roots.iter().rev().map(|&root| (root, false)).collect();
        while let Some((node, has_heard_children)) = pending.pop() {
            match self.label(node) {
                Label::Token(token) => listener.shift(token),
                Label::Production(production) if has_heard_children => listener.reduce(production),
                Label::Production(_) => {
                    pending.push((node, true));
                    pending.extend(self.children(node).iter().rev().map(|&child| (child, false)));
                }
                Label::Pending(_) => {}
            }
        }
    }

    pub(crate) fn add(&mut self, label: Label, children: impl IntoIterator<Item = NodeId>) -> NodeId {
        let node = NodeId::new(self.nodes.len());
        self.nodes.push(Node { label, children: 0..0 });
        self.fill(node, label, children);
        node
    }

    /// Says what a pending node turned out to be.
    pub(crate) fn fill(&mut self, node: NodeId, label: Label, children: impl IntoIterator<Item = NodeId>) {
        let start = self.children.len() as u32;
        self.children.extend(children);
        self.nodes[node.index()] = Node { label, children: start..self.children.len() as u32 };
    }

    pub(crate) fn set_roots(&mut self, roots: Vec<NodeId>) {
        self.roots = roots;
    }

    fn outermost_text(&self, node: NodeId, side: Order) -> Option<Span> {
        let mut pending = vec![node];
        while let Some(node) = pending.pop() {
            match (self.label(node), side) {
                (Label::Token(token), _) if !token.span.is_empty() => return Some(token.span),
                (_, Order::Leftmost) => pending.extend(self.children(node).iter().rev()),
                (_, Order::Rightmost) => pending.extend(self.children(node)),
            }
        }
        None
    }
}
