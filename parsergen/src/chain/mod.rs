//! The chain from a grammar's text to its parser. Nothing here imports from the workbench.
//!
//! | Stage | Gives |
//! |---|---|
//! | `notation` | What a file says, in any notation |
//! | `load` | A `grammar`, with its lexer and the shape of its trees |
//! | `sets`, `soundness` | Nullable, FIRST and FOLLOW; the rules that are useless |
//! | `lr` | The automaton and its table |
//! | `meanings`, `mistakes` | What `means` and `%mistake` say, for the runtime |
//! | `rust` | All that as a module |

pub mod grammar;
pub(crate) mod load;
pub mod lr;
mod meanings;
pub(crate) mod mistakes;
pub mod notation;
pub(crate) mod rust;
pub mod sets;
pub mod soundness;
