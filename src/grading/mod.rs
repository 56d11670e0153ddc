//! Scoring submissions on a folder of golden tests.
//!
//! ```text
//! assignment ─ submission ─ grader ─ sheet ─ table, csv, json
//! ```

mod assignment;
mod csv;
mod grader;
mod json;
mod model;
mod points;
mod scanner;
mod sheet;
mod submission;
mod table;
mod weights;

pub(crate) use assignment::Assignment;
pub(crate) use csv::csv;
pub(crate) use grader::{Disclosure, grade_all};
pub(crate) use json::{gradescope, json};
pub(crate) use model::ModelFlags;
pub(crate) use points::Points;
pub(crate) use table::{letters, table};
