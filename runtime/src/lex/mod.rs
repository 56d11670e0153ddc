//! Running a lexer's tables over text.

mod error;
mod longest_match;
mod scanner;
mod splice;
mod stream;

pub use error::LexError;
pub use scanner::Lexeme;
pub(crate) use splice::Spliced;
pub use stream::{Lexemes, Tokens};
