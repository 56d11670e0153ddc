//! Reading a token as several, where it cannot come as one: the `**` of `char **argv`, in a C with that operator.

use super::classifier::Classifier;
use crate::context::Context;
use crate::tables::{Action, StateId, Tables, TerminalId};
use crate::token::Token;

/// Follows a parse, to tell whether a token can come next.
pub(crate) struct Follower<'a> {
    tables: &'a Tables,
    /// `None` after a syntax error.
    classifier: Option<Classifier<'a>>,
    last: TerminalId,
}

impl<'a> Follower<'a> {
    pub(crate) fn new(tables: &'a Tables, classifier: Classifier<'a>) -> Self {
        Self { tables, classifier: Some(classifier), last: TerminalId::END }
    }

    pub(crate) fn take(&mut self, token: Token, context: &mut dyn Context) {
        let taken = self.classifier.as_mut().and_then(|classifier| classifier.take(token, context));
        self.classifier.take_if(|_| taken.is_none());
        self.last = taken.unwrap_or(token.terminal);
    }

    /// After an error the stack is lost, and only the last token is known.
    pub(crate) fn can_come(&self, terminal: TerminalId) -> bool {
        let tables = self.tables;
        if let Some(classifier) = &self.classifier {
            return classifier.can_take(terminal);
        }
        let mut states = (0..tables.parser.actions.len() / tables.terminals.len()).map(StateId::new);
        states.any(
            |state| matches!(tables.action(state, self.last), Action::Shift(next) if tables.has_action(next, terminal)),
        )
    }
}
