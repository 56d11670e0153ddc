//! Running a lexer's tables over text.
//!
//! `scanner` is the plain lexer, which follows the textbook; `batches` is the tuned one. Tests hold them equal.

mod batches;
mod error;
mod fused;
mod indentation;
mod longest_match;
mod scanner;
mod settings;
mod source;
mod splice;
mod stream;

pub use error::LexError;
pub(crate) use fused::Fused;
pub(crate) use indentation::Indentation;
pub use scanner::Lexeme;
pub use settings::LexerSetting;
pub(crate) use settings::Settings;
pub(crate) use source::After;
pub(crate) use splice::Spliced;
pub(crate) use stream::{Feed, Item, lex};
pub use stream::{Lexemes, Tokens};
