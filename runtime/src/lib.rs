//! All that a parser made by rightmost links: tokens, trees, the LR driver and error repair.
//!
//! Start from a [`Language`], which a generated module or the parser generator gives you. [`Language::parse`] makes a
//! [`Tree`], [`dump`] prints one, and [`Language::parser`] offers the rest: other start symbols, outside lexers, and
//! parsing with no tree.

pub mod codes;
pub mod dump;
pub mod tables;

mod align;
mod context;
mod evaluate;
mod language;
mod lex;
mod lower;
mod lr;
mod mistakes;
mod recovery;
mod token;
mod tree;
mod walk;

pub use context::{CanCome, Context, ContextState};
pub use evaluate::{Operand, Operands, TokenText};
pub use language::{Language, Parse, Parser};
pub use lex::{LexError, Lexeme, Lexemes, LexerSetting, Tokens};
pub use lower::{Blame, Extent, Lowered, Meanings, Piece};
pub use lr::{Driver, Listener, SpanStack, TreeBuilder};
#[doc(hidden)]
pub use mistakes::{ExampleFault, Found, Mistake, Stop};
pub use recovery::{Choice, Repair, Repaired};
pub use rightmost_diagnostics::{self as diagnostics, Diagnostic, Span};
pub use token::Token;
pub use tree::{Elements, Leaf, List, ListOf, Node, NodeId, Tree, Value, View};
pub use walk::{Descend, Step, Walk};
