//! What a terminal would do to a stack of states, which stays as it is.

use crate::tables::{Action, ProductionId, StateId, Tables, TerminalId};

/// The most reductions in a row that leave the stack no lower. A conflict that is settled badly can make them endless.
const MAX_IDLE_REDUCTIONS: usize = 1 << 12;

/// A stack that shares its lower part with another. That may be just the top of a real one.
pub(crate) struct WhatIf<'s> {
    below: &'s [StateId],
    pushed: Vec<StateId>,
    /// The least height since the last shift, and how many reductions ago that was.
    lowest: usize,
    idle: usize,
}

impl<'s> WhatIf<'s> {
    pub(crate) fn new(states: &'s [StateId]) -> Self {
        Self { below: states, pushed: Vec::new(), lowest: usize::MAX, idle: 0 }
    }

    pub(crate) fn top(&self) -> Option<StateId> {
        self.pushed.last().or(self.below.last()).copied()
    }

    pub(crate) fn states(&self) -> Vec<StateId> {
        [self.below, &self.pushed].concat()
    }

    /// After each of some terminals. `None` if one cannot come.
    pub(crate) fn take_all(self, tables: &Tables, terminals: impl IntoIterator<Item = TerminalId>) -> Option<Self> {
        terminals.into_iter().try_fold(self, |stack, terminal| stack.take(tables, terminal))
    }

    /// After the reductions for a terminal and its shift. `None` if it cannot come.
    pub(crate) fn take(mut self, tables: &Tables, terminal: TerminalId) -> Option<Self> {
        loop {
            match tables.action(self.top()?, terminal) {
                Action::Reduce(production) => self = self.reduce(tables, production)?,
                Action::Shift(next) => break self.pushed.push(next),
                Action::Accept => break,
                Action::Error => return None,
            }
        }
        Some(Self { lowest: usize::MAX, idle: 0, ..self })
    }

    /// `None` if there are too few states, or the reductions seem to be endless.
    pub(crate) fn reduce(mut self, tables: &Tables, production: ProductionId) -> Option<Self> {
        let production = &tables.productions[production.index()];
        let from_below = production.body.len().saturating_sub(self.pushed.len());
        self.below = &self.below[..self.below.len().checked_sub(from_below)?];
        self.pushed.truncate(self.pushed.len().saturating_sub(production.body.len()));
        self.pushed.push(tables.goto(self.top()?, production.head));
        let height = self.below.len() + self.pushed.len();
        (self.lowest, self.idle) = if height < self.lowest { (height, 0) } else { (self.lowest, self.idle + 1) };
        (self.idle <= MAX_IDLE_REDUCTIONS).then_some(self)
    }
}
