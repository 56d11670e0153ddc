//! Meanings: the text that they lower to, and the errors of those who write them and of those who use them.

mod brackets;
mod c17;
mod grammars;
mod smaller;
