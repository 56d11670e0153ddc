//! The plain driver with a [`Context`]: it gives each token its terminal, and builds nothing.

use rightmost_diagnostics::Span;

use super::driver::Driver;
use super::what_if::WhatIf;
use crate::context::{Context, ContextState, ProductionSet};
use crate::lex::Item;
use crate::tables::{Action, StateId, Tables, TerminalId};
use crate::token::Token;

pub(crate) struct Classifier<'a> {
    tables: &'a Tables,
    watched: &'a ProductionSet,
    driver: Driver<'a>,
    /// Beside each of the driver's states, the context's.
    states: Vec<ContextState>,
}

impl<'a> Classifier<'a> {
    pub(crate) fn new(tables: &'a Tables, watched: &'a ProductionSet, start: StateId) -> Self {
        Self { tables, watched, driver: Driver::new(tables, start), states: vec![ContextState::START] }
    }

    pub(crate) fn can_take(&self, terminal: TerminalId) -> bool {
        WhatIf::new(self.driver.states()).take(self.tables, terminal).is_some()
    }

    /// The tokens of a sentence, classified. Otherwise, those that can come as they came, and the item at fault if there
    /// is one before the end.
    pub(crate) fn take_while_correct<'l>(
        mut self,
        input: &mut dyn Iterator<Item = Item<'l>>,
        context: &mut dyn Context,
    ) -> Result<Vec<Token>, (Vec<Token>, Option<Item<'l>>)> {
        let (mut tokens, mut reclassified) = (Vec::new(), Vec::new());
        for item in input {
            let Some((token, terminal)) = item.ok().and_then(|it| Some((it, self.take(it, context)?))) else {
                return Err((tokens, Some(item)));
            };
            reclassified.extend((terminal != token.terminal).then_some((tokens.len(), terminal)));
            tokens.push(token);
        }
        if self.take(Token::new(TerminalId::END, Span::default()), context).is_none() {
            return Err((tokens, None));
        }
        reclassified.into_iter().for_each(|(index, terminal)| tokens[index].terminal = terminal);
        Ok(tokens)
    }

    /// Takes a token, and says as which terminal. `None` if it cannot come.
    pub(crate) fn take(&mut self, mut token: Token, context: &mut dyn Context) -> Option<TerminalId> {
        let (tables, lexed) = (self.tables, token);
        let mut state = *self.states.last()?;
        let is_of_concern = context.concerns(state, token);
        loop {
            if is_of_concern {
                let top = *self.driver.states().last()?;
                token.terminal = context.classify(state, lexed, &|terminal| tables.has_action(top, terminal));
            }
            match self.driver.step(token.terminal) {
                Action::Error => return None,
                Action::Accept => return Some(token.terminal),
                Action::Shift(_) => {
                    self.states.push(if is_of_concern { context.shift(state, token) } else { state });
                    return Some(token.terminal);
                }
                Action::Reduce(production) => {
                    let below = self.driver.states().len() - 2;
                    if self.watched.contains(production) {
                        let start = self.driver.states()[below];
                        let could_come = |terminal| tables.has_action(start, terminal);
                        state = context.reduce(production, self.states[below], state, &could_come);
                    }
                    self.states.truncate(below + 1);
                    self.states.push(state);
                }
            }
        }
    }
}
