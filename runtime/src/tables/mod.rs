//! A language as plain data: what the generators write and the runtime reads.
//!
//! A generated module holds these tables as statics, and `--grammar PATH` builds them in memory. Either way the same
//! code runs them. Users keep generated modules, so these types are a stored format: their fields do not change.

mod lexer;
mod parser;
mod storage;
mod symbols;
mod tree;

pub use lexer::{AtEnd, Dfa, ErrorRule, LexerRule, LexerTables, Mode, ModeChange, ModeId, Outcome};
pub use parser::{Action, ParserTables, Start, StateId};
pub use storage::{Array, Text};
pub use symbols::{Nonterminal, NonterminalId, Production, ProductionId, Symbol, Terminal, TerminalId};
pub use tree::{Build, Field, FieldShape, Kind, KindId};

/// Everything that the runtime knows of a language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tables {
    /// By [`TerminalId`]; the first is the end of input.
    pub terminals: Array<Terminal>,
    /// By [`NonterminalId`].
    pub nonterminals: Array<Nonterminal>,
    /// By [`ProductionId`].
    pub productions: Array<Production>,
    /// By [`KindId`].
    pub kinds: Array<Kind>,
    /// The lexer's automata.
    pub lexer: LexerTables,
    /// The LR table. A lexer alone has no starts and no states.
    pub parser: ParserTables,
}

impl Tables {
    /// ACTION\[state, lookahead\]. A terminal or state that the tables lack gives [`Action::Error`].
    #[inline]
    pub fn action(&self, state: StateId, lookahead: TerminalId) -> Action {
        let columns = self.terminals.len();
        let cell = self.parser.actions.get(state.index() * columns + lookahead.index());
        cell.filter(|_| lookahead.index() < columns).map_or(Action::Error, |&cell| Action::decode(cell))
    }

    #[inline]
    pub(crate) fn has_action(&self, state: StateId, lookahead: TerminalId) -> bool {
        self.action(state, lookahead) != Action::Error
    }

    /// GOTO\[state, symbol\], or state 0 where there is no such edge.
    #[inline]
    pub(crate) fn goto(&self, state: StateId, symbol: NonterminalId) -> StateId {
        StateId::new(self.parser.gotos[state.index() * self.nonterminals.len() + symbol.index()] as usize)
    }

    /// The edge of the LR automaton from `state` on `symbol`.
    pub(crate) fn successor(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Nonterminal(nonterminal) => Some(self.goto(state, nonterminal)).filter(|next| next.index() != 0),
            Symbol::Terminal(terminal) => match self.action(state, terminal) {
                Action::Shift(next) => Some(next),
                _ => None,
            },
        }
    }
}
