//! The page of a grammar, a file a section.

mod automaton;
mod conflicts;
mod examples;
mod lexer;
mod links;
mod overview;
mod pool;
mod report;
mod stepper;
mod table;

pub use report::GrammarPage;
