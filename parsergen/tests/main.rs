//! The parser generator's tests, as one binary.

mod comparisons;
mod conflicts;
mod cures;
mod ebnf;
mod foreign_notations;
mod grammar_files;
mod ll_examples;
mod ll_tables;
mod lr_properties;
mod lr_tables;
mod menhir_notation;
mod rewrites;
mod samples;
mod scanners;
mod soundness;
mod support;
mod textbook_notation;
mod textbook_styles;
mod top_down_properties;
mod traces;
mod yacc_notation;
mod yacc_parsers;
