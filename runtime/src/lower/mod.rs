//! Lowering: each construct that has a meaning is replaced by it, until only the base language is left.
//!
//! It works on tokens, in rounds, since a meaning may use other constructs. A round has three steps:
//!
//! | Module | Step | With `a ** b` meaning `$a * $b` |
//! |---|---|---|
//! | `uses` | Parse, to find the constructs | `1 / x ** (y + 1)` |
//! | `expand` | Put in the meanings, and mark each meaning and hole as a unit | `1 / ⟨⟨x⟩ * ⟨(y + 1)⟩⟩` |
//! | `guard` | Parse that, and bracket each unit that would not stay one node | `1 / (x * (y + 1))` |
//!
//! `brackets` finds in the grammar what can serve as brackets, `fresh` makes up names, `lowered` writes the text, and
//! `blame` says whose a range of it is. `check` tries each meaning out when the grammar is read.

mod blame;
mod brackets;
mod check;
mod expand;
mod fresh;
mod guard;
mod lowered;
mod meanings;
mod rounds;
mod uses;
mod words;

pub use blame::{Blame, Extent};
pub(crate) use check::check;
pub use lowered::Lowered;
pub use meanings::{Meanings, Piece};
pub(crate) use rounds::{Prelude, cuts, lower};
