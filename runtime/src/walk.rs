//! Visiting every node of a tree, with a stack of its own so that depth is no danger.

use crate::tree::{Node, Value};

/// What a visitor asks for on entering a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Descend {
    /// Visit its children.
    Yes,
    /// Pass over them. The node is still left.
    No,
}

/// One step of a [`Walk`].
#[derive(Clone, Copy, Debug)]
pub enum Step<'t> {
    /// A node comes, before its children.
    Enter(Node<'t>),
    /// Its children are done.
    Leave(Node<'t>),
}

/// An iterator that enters and leaves each node at or below a value, depth first, in the order of the fields.
#[derive(Clone, Debug)]
pub struct Walk<'t> {
    /// The next step is last.
    pending: Vec<Pending<'t>>,
    /// The node just entered, whose fields are not pending yet.
    entered: Option<Node<'t>>,
}

#[derive(Clone, Debug)]
enum Pending<'t> {
    Value(Value<'t>),
    Leave(Node<'t>),
}

impl<'t> Walk<'t> {
    /// A walk from `root`.
    pub fn new(root: Value<'t>) -> Self {
        Self { pending: vec![Pending::Value(root)], entered: None }
    }

    /// Passes over the children of the node just entered.
    pub fn skip_children(&mut self) {
        self.entered = None;
    }
}

impl<'t> Iterator for Walk<'t> {
    type Item = Step<'t>;

    fn next(&mut self) -> Option<Step<'t>> {
        if let Some(node) = self.entered.take() {
            self.pending.extend(node.fields().rev().map(|(_, value)| Pending::Value(value)));
        }
        loop {
            match self.pending.pop()? {
                Pending::Leave(node) => return Some(Step::Leave(node)),
                Pending::Value(Value::Node(node)) => {
                    self.pending.push(Pending::Leave(node));
                    self.entered = Some(node);
                    return Some(Step::Enter(node));
                }
                Pending::Value(Value::List(list)) => {
                    let first = self.pending.len();
                    self.pending.extend(list.iter().map(Pending::Value));
                    self.pending[first..].reverse();
                }
                Pending::Value(Value::Absent | Value::Leaf(_)) => {}
            }
        }
    }
}
