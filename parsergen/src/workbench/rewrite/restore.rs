//! From a parse by the rewritten grammar to the tree of the original.
//!
//! The restorer keeps a stack of values, as an LR parser does. To reduce by a new production it looks at its history and
//! reduces by the productions that it was made from. A helper's production cannot be taken back on its own, so it waits
//! as a value until the production that uses the helper comes:
//!
//! ```text
//! E → x E'   with E' = [+ y [+ z []]]     x ⇒ E     E + y ⇒ E     E + z ⇒ E
//! ```

use rightmost_runtime::{Listener, Token};

use super::draft::{History, Version, VersionId};
use crate::chain::grammar::ProductionId;
use crate::workbench::parse_tree::{Label, NodeId, ParseTree};

#[derive(Clone, Copy)]
enum Value {
    Tree(NodeId),
    /// A place in [`Restorer::waiting`].
    Waiting(u32),
}

enum Task {
    Push(Value),
    Reduce(VersionId),
    /// Go on with the helper's value that is on top.
    Resume,
}

/// The [`Listener`] that hears a whole parse by a rewritten grammar.
pub(crate) struct Restorer<'r> {
    versions: &'r [Version],
    /// For each production of the rewritten grammar, its version.
    current: &'r [VersionId],
    tree: ParseTree,
    values: Vec<Value>,
    waiting: Vec<(History, Vec<Value>)>,
    /// What is still to do, last first.
    tasks: Vec<Task>,
}

impl<'r> Restorer<'r> {
    pub(super) fn new(versions: &'r [Version], current: &'r [VersionId]) -> Self {
        let (tree, values, waiting, tasks) = Default::default();
        Self { versions, current, tree, values, waiting, tasks }
    }

    pub(crate) fn finish(mut self) -> ParseTree {
        self.tree.set_roots(self.values.iter().filter_map(as_tree).collect());
        self.tree
    }

    fn take_back(&mut self, id: VersionId) {
        let Version { body, history, .. } = &self.versions[id.index()];
        let base = self.values.len().saturating_sub(body.len());
        match *history {
            History::Original(production) => {
                let node = self.tree.add(Label::Production(production), self.values[base..].iter().filter_map(as_tree));
                self.values.truncate(base);
                self.values.push(Value::Tree(node));
            }
            History::Substituted { outer, position, inner } => {
                let after_inner = base + position + self.versions[inner.index()].body.len();
                self.do_inside(outer, after_inner, Task::Reduce(inner));
            }
            History::Folded { of, position } => self.do_inside(of, base + position + 1, Task::Resume),
            History::Suffix(_) | History::Turn(_) | History::Stop | History::Pair => {
                self.waiting.push((*history, self.values.split_off(base)));
                self.values.push(Value::Waiting(self.waiting.len() as u32 - 1));
            }
            History::Prefix => self.tasks.push(Task::Resume),
            History::Seed(of) => self.reduce_before_tail(of),
            History::NewStart => {}
        }
    }

    fn resume(&mut self) {
        let Some(Value::Waiting(place)) = self.values.pop() else { return };
        let (history, values) = &mut self.waiting[place as usize];
        self.values.extend(std::mem::take(values));
        match *history {
            History::Suffix(of) => self.tasks.push(Task::Reduce(of)),
            History::Turn(of) => self.reduce_before_tail(of),
            _ => {}
        }
    }

    /// Does `task` with the values from `height` up set aside, and then reduces by `outer`.
    fn do_inside(&mut self, outer: VersionId, height: usize, task: Task) {
        self.tasks.push(Task::Reduce(outer));
        self.tasks.extend(self.values.drain(height.min(self.values.len())..).rev().map(Task::Push));
        self.tasks.push(task);
    }

    /// Sets the `A'` on top aside, reduces what is under it, and goes on with the `A'`.
    fn reduce_before_tail(&mut self, version: VersionId) {
        self.tasks.push(Task::Resume);
        self.tasks.extend(self.values.pop().map(Task::Push));
        self.tasks.push(Task::Reduce(version));
    }
}

impl Listener for Restorer<'_> {
    fn shift(&mut self, token: Token) {
        self.values.push(Value::Tree(self.tree.add(Label::Token(token), [])));
    }

    fn reduce(&mut self, production: ProductionId) {
        self.take_back(self.current[production.index()]);
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Push(value) => self.values.push(value),
                Task::Reduce(version) => self.take_back(version),
                Task::Resume => self.resume(),
            }
        }
    }
}

fn as_tree(value: &Value) -> Option<NodeId> {
    match value {
        Value::Tree(node) => Some(*node),
        Value::Waiting(_) => None,
    }
}
