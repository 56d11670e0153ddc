//! The parser generator's tests, as one binary.

mod lr_properties;
mod lr_tables;
mod soundness;
mod support;
mod textbook_notation;
mod yacc_notation;
