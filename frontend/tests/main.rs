//! Tests of the C grammar and the checker.

mod advice;
mod analysis;
mod c17;
mod damage;
mod extensions;
mod fixes;
mod judge;
mod limits;
mod messages;
mod preprocessor;
mod slips;
mod support;
mod threads;
mod trees;
mod typedefs;
mod verdicts;
