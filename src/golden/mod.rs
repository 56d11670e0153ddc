//! Golden tests: programs, each with its expected tree and diagnostics beside it.

mod case;
mod diff;
mod discover;
mod junit;
mod marks;
mod text;
mod verdict;

pub(crate) use case::{Runner, file_name};
pub(crate) use discover::discover;
pub(crate) use junit::junit_report;
pub(crate) use text::{summary, verdict_text};
pub(crate) use verdict::Verdict;
