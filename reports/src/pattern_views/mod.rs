//! The views of a pattern: its NFA, the subset construction, minimisation, and a match step by step.

mod comparison;
mod documents;
mod graphs;
mod json;
mod stages;

pub use comparison::PatternComparison;
pub(crate) use stages::MatchStep;
pub use stages::{PatternStages, Stage};
