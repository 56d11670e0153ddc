//! LR stacks that can be kept, copied and compared at no cost.
//!
//! A repair tries thousands of edits, each on a stack of its own. So a stack is a node that points at the stack below
//! it, and the equal stacks of one error's trials are one node. Two trials that come to the same [`Stack`] at the same
//! token have the same future. For that to hold, the state of the language's context is part of each node.

use rightmost_diagnostics::id_type;
use rustc_hash::FxHashMap;

use super::forms::Forms;
use crate::context::{Context, ContextState, ProductionSet};
use crate::tables::{Action, StateId, Tables, TerminalId};
use crate::token::Token;

/// In a run of reductions, every so many are remembered, so that a deep stack is walked down once for each terminal.
const REMEMBER_EVERY: usize = 32;

/// The most reductions in a row that leave the stack no lower. A conflict settled badly can make them endless.
pub(super) const MAX_IDLE_REDUCTIONS: usize = 1 << 14;

id_type!(
    /// A whole stack of states.
    pub(super) struct Stack(u32)
);

impl Stack {
    /// The start state alone.
    pub(super) const START: Stack = Stack::new(0);
}

/// The parser's state and the context's, after one symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Entry {
    state: StateId,
    context: ContextState,
}

struct Node {
    below: Stack,
    top: Entry,
    depth: u32,
}

/// Which of the language's [forms](Forms) a step may lead into.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Allowed {
    CommonForms,
    AllForms,
}

/// Every stack met so far.
pub(super) struct Stacks<'t> {
    pub(super) tables: &'t Tables,
    watched: &'t ProductionSet,
    pub(super) forms: &'t Forms,
    pub(super) context: &'t mut dyn Context,
    nodes: Vec<Node>,
    /// Those made for the present error. The parse proper meets no stack twice, and does without.
    pub(super) by_parts: Option<FxHashMap<(Stack, Entry), Stack>>,
    outcomes: FxHashMap<(Stack, Entry, Lookahead), Option<(Stack, TerminalId)>>,
    steps: usize,
}

/// A terminal, with the place of its token if the context cares which it is.
type Lookahead = (TerminalId, Option<u32>, Allowed);

impl<'t> Stacks<'t> {
    pub(super) fn new(
        tables: &'t Tables,
        watched: &'t ProductionSet,
        forms: &'t Forms,
        start: StateId,
        context: &'t mut dyn Context,
    ) -> Self {
        let top = Entry { state: start, context: ContextState::START };
        let nodes = vec![Node { below: Stack::START, top, depth: 0 }];
        Self { tables, watched, forms, context, nodes, by_parts: None, outcomes: FxHashMap::default(), steps: 0 }
    }

    /// How many actions have been looked up. Budgets are counted in these.
    pub(super) fn steps(&self) -> usize {
        self.steps
    }

    pub(super) fn top(&self, stack: Stack) -> StateId {
        self.entry(stack).state
    }

    pub(super) fn depth(&self, stack: Stack) -> u32 {
        self.nodes[stack.index()].depth
    }

    pub(super) fn pop(&self, stack: Stack, count: usize) -> Stack {
        (0..count).fold(stack, |stack, _| self.nodes[stack.index()].below)
    }

    /// Pushes a state, and leaves the context's as it is.
    pub(super) fn push(&mut self, below: Stack, state: StateId) -> Stack {
        self.push_entry(below, Entry { state, ..self.entry(below) })
    }

    /// The stack after a terminal that a repair makes up, if it can really come next.
    pub(super) fn shift(&mut self, stack: Stack, terminal: TerminalId) -> Option<Stack> {
        self.forms.is_offered(terminal).then(|| self.take(stack, Token::missing(terminal, 0)))?
    }

    /// The stack after a token of the text, if it can really come next.
    pub(super) fn take(&mut self, stack: Stack, token: Token) -> Option<Stack> {
        Some(self.step(stack, token, Allowed::CommonForms)?.0)
    }

    pub(super) fn take_all(&mut self, stack: Stack, tokens: impl IntoIterator<Item = Token>) -> Option<Stack> {
        tokens.into_iter().try_fold(stack, |stack, token| self.take(stack, token))
    }

    /// What the context takes a token for, where any terminal may come.
    pub(super) fn classify(&mut self, stack: Stack, token: Token) -> TerminalId {
        let state = self.entry(stack).context;
        if self.context.concerns(state, token) {
            self.context.classify(state, token, &|_| true)
        } else {
            token.terminal
        }
    }

    /// The stack after the reductions for a token and its shift, and the terminal that it is shifted as. Accepting counts
    /// as shifting the end of input.
    pub(super) fn step(&mut self, stack: Stack, token: Token, allowed: Allowed) -> Option<(Stack, TerminalId)> {
        let Self { tables, watched, forms, .. } = *self;
        let is_of_concern = self.context.concerns(self.entry(stack).context, token);
        let lookahead = (token.terminal, (is_of_concern && !token.is_missing()).then_some(token.span.start), allowed);
        // The state that a reduction pushes is mostly popped by the next one, so it is held apart.
        let (mut below, mut held) = (stack, None);
        let (mut lowest, mut idle) = (u32::MAX, 0);
        let mut to_remember = Vec::new();
        let mut reductions = 0;
        let outcome = loop {
            self.steps += 1;
            let Entry { state, mut context } = held.unwrap_or_else(|| self.entry(below));
            let can_come = |terminal| tables.has_action(state, terminal);
            let terminal =
                if is_of_concern { self.context.classify(context, token, &can_come) } else { token.terminal };
            let id = match tables.action(state, terminal) {
                Action::Error => break None,
                _ if allowed == Allowed::CommonForms && forms.is_closed(state, terminal) => break None,
                Action::Accept => break Some((stack, terminal)),
                Action::Shift(next) => {
                    if is_of_concern {
                        context = self.context.shift(context, token.taken_as(terminal));
                    }
                    let reduced = self.pop_held(below, held, 0);
                    break Some((self.push_entry(reduced, Entry { state: next, context }), terminal));
                }
                Action::Reduce(id) => id,
            };
            let production = &tables.productions[id.index()];
            below = self.pop_held(below, held, production.body.len());
            let start = self.entry(below);
            if watched.contains(id) {
                let could_come = |terminal| tables.has_action(start.state, terminal);
                context = self.context.reduce(id, start.context, context, &could_come);
            }
            let top = Entry { state: tables.goto(start.state, production.head), context };
            held = Some(top);
            (lowest, idle) = if self.depth(below) < lowest { (self.depth(below), 0) } else { (lowest, idle + 1) };
            reductions += 1;
            if idle > MAX_IDLE_REDUCTIONS {
                break None;
            }
            if reductions >= REMEMBER_EVERY {
                if let Some(&outcome) = self.outcomes.get(&(below, top, lookahead)) {
                    break outcome;
                }
                to_remember.extend((reductions % REMEMBER_EVERY == 0).then_some((below, top, lookahead)));
            }
        };
        to_remember.into_iter().for_each(|key| _ = self.outcomes.insert(key, outcome));
        outcome
    }

    /// Each of some terminals that can really come next, with the stack after it.
    pub(super) fn successors(
        &mut self,
        stack: Stack,
        among: impl Iterator<Item = TerminalId>,
    ) -> Vec<(TerminalId, Stack)> {
        among.filter_map(|terminal| Some((terminal, self.shift(stack, terminal)?))).collect()
    }

    fn entry(&self, stack: Stack) -> Entry {
        self.nodes[stack.index()].top
    }

    #[inline(always)]
    fn push_entry(&mut self, below: Stack, top: Entry) -> Stack {
        let new = Stack::new(self.nodes.len());
        let stack = self.by_parts.as_mut().map_or(new, |known| find_or_add(known, (below, top), new));
        if stack == new {
            self.nodes.push(Node { below, top, depth: self.nodes[below.index()].depth + 1 });
        }
        stack
    }

    /// Pops `count` states from `below` with `held` on top of it.
    #[inline]
    fn pop_held(&mut self, below: Stack, held: Option<Entry>, count: usize) -> Stack {
        match (held, count) {
            (None, _) => self.pop(below, count),
            (Some(held), 0) => self.push_entry(below, held),
            (Some(_), _) => self.pop(below, count - 1),
        }
    }
}

#[inline(never)]
fn find_or_add(known: &mut FxHashMap<(Stack, Entry), Stack>, parts: (Stack, Entry), new: Stack) -> Stack {
    *known.entry(parts).or_insert(new)
}
