//! From a file in any notation to a [`Definition`]: its grammar, its lexer and the shape of its trees.
//!
//! A `.grammar` file goes through these stages, a file each:
//!
//! | Stage | Job |
//! |---|---|
//! | `loader` | Read the file and each base that `%extends` names |
//! | `merge` | Lay the extensions over their base, applying `%replace` and `%remove` |
//! | `symbols`, `precedence` | Number the terminals and nonterminals, and rank the terminals |
//! | `sugar` | Expand groups, options and repetitions into plain productions |
//! | `values`, `shape` | Work out what each production builds, and what each field holds |
//! | `lexicon` | Order the lexer rules, and build a DFA for each mode |
//! | `meanings` | Gather the texts of `means` and `%prelude`, which are read once there is a parser |
//! | `quoted_patterns`, `lost_parts` | Warn of what is well formed but hardly meant |

mod definition;
mod lexicon;
mod loader;
mod lost_parts;
mod lower;
pub(crate) mod meanings;
mod merge;
mod precedence;
mod quoted_patterns;
mod scanner;
pub(crate) mod shape;
mod special_terminals;
mod spelling_lexer;
mod sugar;
mod symbols;
pub(crate) mod values;
mod worklist;

pub(crate) use definition::worth_showing;
pub use definition::{Definition, InvalidGrammar};
pub use lexicon::LexerMode;
pub use loader::{LoadError, Loader};
pub(crate) use lower::Declarations;
pub(crate) use special_terminals::without_special_terminals;
