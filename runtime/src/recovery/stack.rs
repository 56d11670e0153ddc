//! LR stacks that can be kept, copied and compared at no cost.
//!
//! A repair tries thousands of edits, each on a stack of its own. So a stack is a node that points at the stack below
//! it, and the equal stacks of one error's trials are one node. Two trials that come to the same [`Stack`] at the same
//! token have the same future. For that to hold, the state of the language's context is part of each node.

use rightmost_diagnostics::id_type;
use rustc_hash::FxHashMap;

use super::forms::Forms;
use crate::context::{Context, ContextState, ProductionSet};
use crate::tables::{Action, Production, StateId, Tables, TerminalId};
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
    /// Those made since the last error.
    pub(super) by_parts: FxHashMap<(Stack, Entry), Stack>,
    /// The top of the stack during a step. Most entries are popped before they need a node.
    held: Vec<Entry>,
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
        let (by_parts, held, outcomes, steps) = Default::default();
        Self { tables, watched, forms, context, nodes, by_parts, held, outcomes, steps }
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
    pub(super) fn step(&mut self, mut stack: Stack, token: Token, allowed: Allowed) -> Option<(Stack, TerminalId)> {
        self.held.clear();
        let terminal = self.step_held(&mut stack, token, allowed)?;
        Some((self.release(stack), terminal))
    }

    /// The stack after some tokens, with no node made for those between. `hear` gets each as it is classified.
    pub(super) fn take_all(
        &mut self,
        mut stack: Stack,
        tokens: impl IntoIterator<Item = Token>,
        mut hear: impl FnMut(Token),
    ) -> Option<Stack> {
        self.held.clear();
        for token in tokens {
            hear(token.taken_as(self.step_held(&mut stack, token, Allowed::CommonForms)?));
        }
        Some(self.release(stack))
    }

    /// A step from `below` with the held entries on top of it.
    fn step_held(&mut self, below: &mut Stack, token: Token, allowed: Allowed) -> Option<TerminalId> {
        let Self { tables, watched, forms, .. } = *self;
        let mut top = self.held_top(*below);
        let is_of_concern = self.context.concerns(top.context, token);
        let (mut lowest, mut idle, mut reductions) = (usize::MAX, 0, 0);
        let mut to_remember = Vec::new();
        let terminal = loop {
            let Entry { state, mut context } = top;
            let can_come = |terminal| tables.has_action(state, terminal);
            let terminal =
                if is_of_concern { self.context.classify(context, token, &can_come) } else { token.terminal };
            let id = match tables.action(state, terminal) {
                Action::Error => break None,
                _ if allowed == Allowed::CommonForms && forms.is_closed(state, terminal) => break None,
                Action::Accept => break Some(terminal),
                Action::Shift(state) => {
                    if is_of_concern {
                        context = self.context.shift(context, token.taken_as(terminal));
                    }
                    self.held.push(Entry { state, context });
                    break Some(terminal);
                }
                Action::Reduce(id) => id,
            };
            let Production { head, body, .. } = &tables.productions[id.index()];
            *below = self.pop(*below, body.len().saturating_sub(self.held.len()));
            self.held.truncate(self.held.len().saturating_sub(body.len()));
            let start = self.held_top(*below);
            if watched.contains(id) {
                let could_come = |terminal| tables.has_action(start.state, terminal);
                context = self.context.reduce(id, start.context, context, &could_come);
            }
            top = Entry { state: tables.goto(start.state, *head), context };
            self.held.push(top);
            reductions += 1;
            if reductions < REMEMBER_EVERY {
                continue;
            }
            let depth = self.depth(*below) as usize + self.held.len();
            (lowest, idle) = if depth < lowest { (depth, 0) } else { (lowest, idle + 1) };
            if idle > MAX_IDLE_REDUCTIONS {
                break None;
            }
            let place = (is_of_concern && !token.is_missing()).then_some(token.span.start);
            let key = (self.held.len() == 1).then_some((*below, top, (token.terminal, place, allowed)));
            if let Some(&outcome) = key.and_then(|key| self.outcomes.get(&key)) {
                self.held.clear();
                break outcome.inspect(|&(stack, _)| *below = stack).map(|(_, terminal)| terminal);
            }
            to_remember.extend(key.filter(|_| reductions % REMEMBER_EVERY == 0));
        };
        self.steps += reductions + 1;
        if !to_remember.is_empty() {
            *below = self.release(*below);
            self.outcomes.extend(to_remember.into_iter().map(|key| (key, terminal.map(|it| (*below, it)))));
        }
        terminal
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

    fn held_top(&self, below: Stack) -> Entry {
        self.held.last().copied().unwrap_or_else(|| self.entry(below))
    }

    /// Makes nodes of the held entries.
    fn release(&mut self, below: Stack) -> Stack {
        let stack = (0..self.held.len()).fold(below, |stack, index| self.push_entry(stack, self.held[index]));
        self.held.clear();
        stack
    }

    fn push_entry(&mut self, below: Stack, top: Entry) -> Stack {
        let new = Stack::new(self.nodes.len());
        let stack = *self.by_parts.entry((below, top)).or_insert(new);
        if stack == new {
            self.nodes.push(Node { below, top, depth: self.nodes[below.index()].depth + 1 });
        }
        stack
    }
}
