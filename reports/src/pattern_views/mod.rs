//! The views of a pattern: its NFA, the subset construction, minimisation, and a match step by step.

mod documents;
mod graphs;
mod json;
mod stages;

pub use stages::{PatternStages, Stage};
