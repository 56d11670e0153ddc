//! What must hold of any input. The targets feed these checks, which panic when it does not.

mod diagnostics;
mod documents;
mod grammars;
mod programs;

pub use diagnostics::check_diagnostics;
pub use documents::{load, split};
pub use grammars::{check_converted, check_grammar, check_language, check_read};
pub use programs::check_program;
