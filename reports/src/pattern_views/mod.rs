//! The views of a pattern: its NFA, the subset construction, minimisation, and a match step by step.

mod documents;
mod graphs;
mod json;
mod stages;

pub(crate) use stages::MatchStep;
pub use stages::{PatternStages, Stage};
