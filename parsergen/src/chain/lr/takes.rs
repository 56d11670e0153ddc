//! Asking a parser whether it takes a terminal.

use rightmost_diagnostics::Span;
use rightmost_runtime::{Driver, Listener, Token};

use super::Action;
use crate::chain::grammar::{ProductionId, TerminalId};

/// Gives the parser one terminal, and says whether it is shifted or accepted after the reductions that it calls for.
pub(crate) fn takes(driver: &mut Driver<'_>, terminal: TerminalId) -> bool {
    driver.push(Token::new(terminal, Span::default()), &mut Deaf) != Action::Error
}

struct Deaf;

impl Listener for Deaf {
    fn shift(&mut self, _: Token) {}

    fn reduce(&mut self, _: ProductionId) {}
}
