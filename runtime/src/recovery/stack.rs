//! LR stacks that can be kept, copied and compared at no cost.
//!
//! A repair tries thousands of edits, each on a stack of its own. So a stack is a node that points at the stack below
//! it, and equal stacks are one node. Two trials that come to the same [`Stack`] at the same token have the same future.

use rightmost_diagnostics::id_type;
use rustc_hash::FxHashMap;

use crate::tables::{Action, StateId, Tables, TerminalId};

/// In a run of reductions, every so many are remembered, so that a deep stack is walked down once for each terminal.
const REMEMBER_EVERY: usize = 32;

/// The most reductions in a row that leave the stack no lower. A conflict settled badly can make them endless.
const MAX_IDLE_REDUCTIONS: usize = 1 << 14;

id_type!(
    /// A whole stack of states.
    pub(super) struct Stack(u32)
);

impl Stack {
    /// The start state alone.
    pub(super) const START: Stack = Stack::new(0);
}

struct Node {
    below: Stack,
    top: StateId,
    depth: u32,
}

/// Every stack met so far.
pub(super) struct Stacks<'t> {
    tables: &'t Tables,
    nodes: Vec<Node>,
    by_parts: FxHashMap<(Stack, StateId), Stack>,
    outcomes: FxHashMap<(Stack, StateId, TerminalId), Option<Stack>>,
    steps: usize,
}

impl<'t> Stacks<'t> {
    pub(super) fn new(tables: &'t Tables, start: StateId) -> Self {
        let nodes = vec![Node { below: Stack::START, top: start, depth: 0 }];
        Self { tables, nodes, by_parts: FxHashMap::default(), outcomes: FxHashMap::default(), steps: 0 }
    }

    /// How many actions have been looked up. Budgets are counted in these.
    pub(super) fn steps(&self) -> usize {
        self.steps
    }

    pub(super) fn top(&self, stack: Stack) -> StateId {
        self.nodes[stack.index()].top
    }

    pub(super) fn depth(&self, stack: Stack) -> u32 {
        self.nodes[stack.index()].depth
    }

    pub(super) fn pop(&self, stack: Stack, count: usize) -> Stack {
        (0..count).fold(stack, |stack, _| self.nodes[stack.index()].below)
    }

    pub(super) fn push(&mut self, below: Stack, top: StateId) -> Stack {
        *self.by_parts.entry((below, top)).or_insert_with(|| {
            self.nodes.push(Node { below, top, depth: self.nodes[below.index()].depth + 1 });
            Stack::new(self.nodes.len() - 1)
        })
    }

    /// The stack after the reductions for `terminal` and its shift, if it can really come next. Accepting counts as
    /// shifting the end of input.
    pub(super) fn shift(&mut self, stack: Stack, terminal: TerminalId) -> Option<Stack> {
        // The state that a reduction pushes is mostly popped by the next one, so it is held apart.
        let (mut below, mut held) = (stack, None);
        let (mut lowest, mut idle) = (u32::MAX, 0);
        let mut to_remember = Vec::new();
        let mut reductions = 0;
        let outcome = loop {
            self.steps += 1;
            let production = match self.tables.action(held.unwrap_or_else(|| self.top(below)), terminal) {
                Action::Error => break None,
                Action::Accept => break Some(stack),
                Action::Shift(next) => {
                    let reduced = self.pop_held(below, held, 0);
                    break Some(self.push(reduced, next));
                }
                Action::Reduce(production) => &self.tables.productions[production.index()],
            };
            below = self.pop_held(below, held, production.body.len());
            let top = self.tables.goto(self.top(below), production.head);
            held = Some(top);
            (lowest, idle) = if self.depth(below) < lowest { (self.depth(below), 0) } else { (lowest, idle + 1) };
            reductions += 1;
            if idle > MAX_IDLE_REDUCTIONS {
                break None;
            }
            if reductions >= REMEMBER_EVERY {
                if let Some(&outcome) = self.outcomes.get(&(below, top, terminal)) {
                    break outcome;
                }
                to_remember.extend((reductions % REMEMBER_EVERY == 0).then_some((below, top, terminal)));
            }
        };
        self.outcomes.extend(to_remember.into_iter().map(|key| (key, outcome)));
        outcome
    }

    pub(super) fn shift_all(&mut self, stack: Stack, terminals: impl IntoIterator<Item = TerminalId>) -> Option<Stack> {
        terminals.into_iter().try_fold(stack, |stack, terminal| self.shift(stack, terminal))
    }

    /// Each terminal that can really come next, the end of input too, with the stack after it.
    pub(super) fn successors(&mut self, stack: Stack) -> Vec<(TerminalId, Stack)> {
        let terminals = (0..self.tables.terminals.len()).map(TerminalId::new);
        terminals.filter_map(|terminal| Some((terminal, self.shift(stack, terminal)?))).collect()
    }

    /// Pops `count` states from `below` with `held` on top of it.
    fn pop_held(&mut self, below: Stack, held: Option<StateId>, count: usize) -> Stack {
        match (held, count) {
            (None, _) => self.pop(below, count),
            (Some(held), 0) => self.push(below, held),
            (Some(_), _) => self.pop(below, count - 1),
        }
    }
}
