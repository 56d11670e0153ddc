//! Tokens whose terminal depends on what has been parsed, as in C a name's does on the `typedef`s in scope.
//!
//! After Jourdan and Pottier, "A Simple, Possibly Correct LR Parser for C11". Each symbol on the stack has a
//! [`ContextState`] beside it. A reduction is shown the state from before its body, so it closes a scope by giving that
//! back. The lookahead is classified anew after each reduction, since that may have closed a scope:
//!
//! ```text
//! { int T; } T x;      the last T is a variable when the parser first looks at it, and a type when it is shifted
//! ```

use rightmost_diagnostics::id_type;

use crate::recovery::Choice;
use crate::tables::{ProductionId, TerminalId};
use crate::token::Token;

id_type!(
    /// All that a [`Context`] knows at one point of a parse. What each number means is the context's own affair.
    pub struct ContextState(u32)
);

impl ContextState {
    /// The state before the first token.
    pub const START: ContextState = ContextState::new(0);
}

/// Whether the table has an action for a terminal, in some state of the parser.
pub type CanCome<'a> = &'a dyn Fn(TerminalId) -> bool;

/// What a language adds to its grammar to classify tokens. See [`Parser::parse_in`](crate::Parser::parse_in).
///
/// Error repair backs up, and tries many edits. So a state must keep its meaning for ever, the answers may depend only
/// on the arguments, and states that mean the same should be equal. Some tokens are [missing](Token::is_missing).
pub trait Context {
    /// Whether [`Self::classify`] and [`Self::shift`] have any use for a token. It is asked before the token's reductions.
    fn concerns(&mut self, state: ContextState, token: Token) -> bool;

    /// The terminal that the parser is to take a token for.
    fn classify(&mut self, state: ContextState, token: Token, can_come: CanCome<'_>) -> TerminalId;

    /// The state after a token, which has been classified.
    fn shift(&mut self, state: ContextState, token: Token) -> ContextState;

    /// The state after a reduction that the language [watches](crate::Language::watching), from those before and after
    /// its body. `could_come` tells of the place where the body started.
    fn reduce(
        &mut self,
        production: ProductionId,
        before: ContextState,
        after: ContextState,
        could_come: CanCome<'_>,
    ) -> ContextState;

    /// Whether a token is known to be right, as a library's text is. No repair reaches back to it, or learns from it.
    fn is_fixed(&self, _token: Token) -> bool {
        false
    }

    /// Where recovery notes the repairs that each error could have had, and finds those that it is to make this time.
    #[doc(hidden)]
    fn choices(&mut self) -> Option<&mut Vec<Choice>> {
        None
    }
}

/// The context of a language that has none.
pub(crate) struct NoContext;

impl Context for NoContext {
    fn concerns(&mut self, _: ContextState, _: Token) -> bool {
        false
    }

    fn classify(&mut self, _: ContextState, token: Token, _: CanCome<'_>) -> TerminalId {
        token.terminal
    }

    fn shift(&mut self, state: ContextState, _: Token) -> ContextState {
        state
    }

    fn reduce(&mut self, _: ProductionId, _: ContextState, after: ContextState, _: CanCome<'_>) -> ContextState {
        after
    }
}

/// Some of a language's productions.
#[derive(Clone, Debug, Default)]
pub(crate) struct ProductionSet(Vec<bool>);

impl ProductionSet {
    #[inline]
    pub(crate) fn contains(&self, production: ProductionId) -> bool {
        self.0.get(production.index()) == Some(&true)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn insert(&mut self, production: ProductionId) {
        self.0.resize(self.0.len().max(production.index() + 1), false);
        self.0[production.index()] = true;
    }
}

impl FromIterator<ProductionId> for ProductionSet {
    fn from_iter<I: IntoIterator<Item = ProductionId>>(productions: I) -> Self {
        let mut set = Self::default();
        productions.into_iter().for_each(|production| set.insert(production));
        set
    }
}
