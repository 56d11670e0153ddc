//! The LR parsing algorithm, as the textbook gives it: a stack of states, and one table look-up a step.
//!
//! ```text
//! stack    input    action
//! 0        x + x $  shift 3
//! 0 3        + x $  reduce E → x      pop one state, push GOTO[0, E]
//! 0 1        + x $  shift 4
//! ```

use crate::tables::{Action, ProductionId, StateId, Tables, TerminalId};
use crate::token::Token;

/// Hears a parse as it happens: each token, and each production once its whole body has been heard.
pub trait Listener {
    /// The parser took a token.
    fn shift(&mut self, token: Token);

    /// The last symbols heard are the body of `production`.
    fn reduce(&mut self, production: ProductionId);
}

/// An LR parser that is handed one token at a time, so that the caller may look at each token first, or watch each
/// step. It does no repair.
#[derive(Clone, Debug)]
pub struct Driver<'l> {
    tables: &'l Tables,
    states: Vec<StateId>,
}

impl<'l> Driver<'l> {
    pub(crate) fn new(tables: &'l Tables, start: StateId) -> Self {
        Self { tables, states: vec![start] }
    }

    /// The stack, bottom first. It is never empty.
    pub fn states(&self) -> &[StateId] {
        &self.states
    }

    /// Takes one step on a lookahead, and says which. Only a shift uses the lookahead up.
    #[inline]
    pub fn step(&mut self, lookahead: TerminalId) -> Action {
        let action = self.tables.action(self.top(), lookahead);
        match action {
            Action::Shift(next) => self.states.push(next),
            Action::Reduce(production) => {
                let production = &self.tables.productions[production.index()];
                self.states.truncate(self.states.len() - production.body.len());
                self.states.push(self.tables.goto(self.top(), production.head));
            }
            Action::Accept | Action::Error => {}
        }
        action
    }

    /// Makes the reductions that `token` calls for, and returns the step after them: a shift, [`Action::Accept`] (for
    /// [`TerminalId::END`]) or [`Action::Error`].
    pub fn push(&mut self, token: Token, listener: &mut impl Listener) -> Action {
        loop {
            match self.step(token.terminal) {
                Action::Reduce(production) => listener.reduce(production),
                shift @ Action::Shift(_) => {
                    listener.shift(token);
                    return shift;
                }
                last => return last,
            }
        }
    }

    #[inline]
    fn top(&self) -> StateId {
        self.states[self.states.len() - 1]
    }
}
