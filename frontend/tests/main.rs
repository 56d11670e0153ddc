//! Tests of the C grammar and the checker.

mod advice;
mod damage;
mod extensions;
mod limits;
mod messages;
mod preprocessor;
mod support;
mod trees;
mod verdicts;
