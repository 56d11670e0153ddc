//! The lexer generator of rightmost: pattern, NFA, DFA, minimal DFA, tables.
//!
//! [`compile`] goes the whole way, over bytes, to the tables that the runtime reads. Each stage can also be had alone.
//! Then it works over characters, as a textbook does:
//!
//! ```
//! use rightmost_diagnostics::Span;
//! use rightmost_lexer::{Definitions, Dfa, Nfa, Pattern};
//!
//! let text = "(a|b)*abb";
//! let pattern = Pattern::parse(text, Span::new(0, text.len()).into(), &Definitions::new()).unwrap();
//! let nfa = Nfa::new(&[pattern]).unwrap();
//! let dfa = Dfa::new(&nfa).unwrap();
//! assert_eq!([nfa.state_count(), dfa.state_count(), dfa.minimized().state_count()], [11, 5, 4]);
//! assert_eq!(dfa.longest_match("babba").map(|found| found.length), Some(4));
//! ```

mod alphabet;
mod char_set;
pub mod codes;
mod compile;
mod dfa;
mod difference;
mod limits;
mod nfa;
mod pattern;
mod rule;
mod sample;

pub use alphabet::ClassId;
pub use char_set::CharSet;
pub use compile::{Compiled, Hidden, compile};
pub use dfa::{Dfa, DfaStateId, Round};
pub use nfa::{Nfa, NfaStateId};
pub use pattern::{Case, Definitions, Pattern};
pub use rule::{Match, RuleId};
pub use sample::byte_cost;
