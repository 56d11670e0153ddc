//! The parser generator's tests, as one binary.

mod textbook_notation;
