//! What must hold of any input. The targets feed these checks, which panic when it does not.

mod diagnostics;
mod grammars;
mod programs;

pub use diagnostics::check_diagnostics;
pub use grammars::{check_grammar, check_read};
pub use programs::check_program;
