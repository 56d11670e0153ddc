//! The context-free grammar that every notation loads into and every algorithm reads.
//!
//! It is plain BNF: sugar is already expanded, and it is not augmented. Terminal 0 is the end of input, `$`.

mod builder;
mod model;

pub use builder::GrammarBuilder;
pub use model::{
    Associativity, ExpectedConflicts, Grammar, Nonterminal, Notation, Origin, Precedence, PrecedenceLevel, Production,
    Terminal,
};
pub(crate) use model::{BisonOptions, SymbolExt};
pub use rightmost_runtime::tables::{NonterminalId, ProductionId, Symbol, TerminalId};
