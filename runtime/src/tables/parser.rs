//! The LR table: ACTION and GOTO as the textbook prints them, dense, with no default reductions.

use rightmost_diagnostics::id_type;

use super::storage::Array;
use super::symbols::{NonterminalId, ProductionId};

id_type!(
    /// A state of an LR automaton.
    pub struct StateId(u32)
);

/// The ACTION and GOTO tables, a row a state.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ParserTables {
    /// A column a terminal; each cell is an [`Action::encode`].
    pub actions: Array<u32>,
    /// A column a nonterminal; each cell is the index of a state, or 0 for none: no edge leads to state 0.
    pub gotos: Array<u32>,
    /// The start symbols; the first is the default.
    pub starts: Array<Start>,
}

/// Where parsing a start symbol begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Start {
    /// The start symbol.
    pub symbol: NonterminalId,
    /// The state that holds `S' → · S`.
    pub state: StateId,
}

/// What an LR parser does in a state, on a lookahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    /// The lookahead cannot come here.
    Error,
    /// Take the lookahead and go to a state.
    Shift(StateId),
    /// Replace a production's body by its head.
    Reduce(ProductionId),
    /// The input is a sentence.
    Accept,
}

impl Action {
    /// The action as a table cell: its sort in the low two bits, its operand above them.
    #[inline]
    pub const fn encode(self) -> u32 {
        match self {
            Action::Error => 0,
            Action::Shift(state) => (state.index() as u32) << 2 | 1,
            Action::Reduce(production) => (production.index() as u32) << 2 | 2,
            Action::Accept => 3,
        }
    }

    /// The action in a table cell.
    #[inline]
    pub const fn decode(cell: u32) -> Self {
        let operand = (cell >> 2) as usize;
        match cell & 3 {
            0 => Action::Error,
            1 => Action::Shift(StateId::new(operand)),
            2 => Action::Reduce(ProductionId::new(operand)),
            _ => Action::Accept,
        }
    }
}
