//! Golden tests: programs, each with what is expected of it in its comments and in the files beside it.
//!
//! ```text
//! discover ─ case ─┬─ front_end ─┬─ observed ─ judge ─┬─ verdict ─ text, junit
//!                  └─ command ───┘                    └─ bless
//! ```

mod case;
mod command;
mod diff;
mod discover;
mod front_end;
mod judge;
mod junit;
mod marks;
mod observed;
mod outline;
mod part;
mod pins;
mod report;
mod runner;
mod strictness;
mod text;
mod token_lines;
mod verdict;

pub(crate) use case::Case;
pub(crate) use command::{CommandLine, External, Venue};
pub(crate) use diff::shown;
pub(crate) use discover::{Program, Suite, discover, file_name, files_under, is_hidden};
pub(crate) use front_end::{FrontEnd, Tokens};
pub(crate) use judge::Purpose;
pub(crate) use junit::junit_report;
pub(crate) use part::Part;
pub(crate) use runner::{Compiler, Runner};
pub(crate) use strictness::Strictness;
pub(crate) use text::{summary, verdict_text};
pub(crate) use verdict::{Problem, TestResult, Verdict};
