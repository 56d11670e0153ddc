//! The addresses within the page. `assets/grammar.js` follows those of states and cells.

use std::fmt;

use rightmost_parsergen::grammar::{NonterminalId, ProductionId};
use rightmost_parsergen::lr::StateId;

use crate::grammar_views::spelling::number;

/// It displays as a link's `href`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Target {
    Production(ProductionId),
    Sets(NonterminalId),
    State(StateId),
    Cell(Position),
    /// By its position among the conflicts.
    Conflict(usize),
}

/// A cell of the table as the page lays it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Position {
    pub(super) row: usize,
    pub(super) column: usize,
}

impl Target {
    pub(super) fn id(self) -> String {
        match self {
            Target::Production(production) => format!("rule-{}", number(production)),
            Target::Sets(nonterminal) => format!("sets-{}", nonterminal.index()),
            Target::State(state) => format!("state-{}", state.index()),
            Target::Cell(Position { row, column }) => format!("cell-{row}-{column}"),
            Target::Conflict(index) => format!("conflict-{}", index + 1),
        }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "#{}", self.id())
    }
}
